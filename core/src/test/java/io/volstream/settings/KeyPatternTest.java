package io.volstream.settings;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class KeyPatternTest {
  @Property(tries = 2000, seed = "1")
  void patternMatchesAsARegularExpressionWould(
      @ForAll @Chars({'a', 'b', '*'}) @StringLength(min = 1, max = 6) String pattern,
      @ForAll @Chars({'a', 'b'}) @StringLength(max = 6) String key) {
    assertThat(KeyPattern.of(pattern).matches(key))
        .isEqualTo(key.matches(pattern.replace("*", ".*")));
  }
}
