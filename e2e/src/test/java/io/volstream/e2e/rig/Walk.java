package io.volstream.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A page of the manual that runs as a test. Its {@code sh} blocks run in one shell, and a {@code
 * text} block is an excerpt of what the block before it must print, with … for any other text.
 */
public final class Walk {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)```sh\n(.*?)```(?:\\s*```text\n(.*?)```)?");
  private static final Pattern FRACTION = Pattern.compile("\\d+\\.\\d+");
  private static final String END_OF_BLOCK = "end-of-block";

  /** Stops at the first failure, and leaves no server behind. */
  private static final String PROLOGUE =
      """
      set -e
      trap 'kill -9 $(jobs -p) 2> /dev/null || true' EXIT
      exec 2>&1
      cd "$0"
      """;

  private Walk() {}

  /** Follows a page from the product's root, and returns all that it printed. */
  public static String follow(Path root, String page, Path scratch)
      throws IOException, InterruptedException {
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(root.resolve(page))).results().toList();
    StringBuilder script = new StringBuilder(PROLOGUE);
    blocks.forEach(block -> script.append(block.group(1)).append("echo " + END_OF_BLOCK + "\n"));
    String output = run(script.toString(), root, scratch);

    String[] printed = output.split(END_OF_BLOCK, -1);
    List<String> checked = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      String excerpt = blocks.get(index).group(2);
      if (excerpt != null) {
        assertThat(comparable(printed[index]))
            .as("the output of%n%s%nwhich is%n%s", blocks.get(index).group(1), printed[index])
            .containsSubsequence(fragments(excerpt));
        checked.add(excerpt);
      }
    }
    assertThat(checked).as("the excerpts of " + page).isNotEmpty();
    return output;
  }

  private static String run(String script, Path root, Path scratch)
      throws IOException, InterruptedException {
    Launched shell =
        new Launched(Map.of(), scratch, List.of("bash", "-c", script, root.toString()));
    try {
      Outcome outcome = shell.await();
      assertThat(outcome.status()).as(outcome.out()).isZero();
      return outcome.out();
    } finally {
      // After a timeout, SIGTERM lets the shell's trap run, which SIGKILL would not.
      shell.stop();
    }
  }

  private static List<String> fragments(String excerpt) {
    return Arrays.stream(excerpt.split("[…\n]"))
        .filter(fragment -> !fragment.isBlank())
        .map(fragment -> comparable(fragment).strip())
        .toList();
  }

  /** Evens out blanks, and rounds to three digits, since processors differ in the last ones. */
  private static String comparable(String text) {
    return FRACTION
        .matcher(text.replaceAll("\\s+", " "))
        .replaceAll(number -> String.format(Locale.ROOT, "%.2e", Double.valueOf(number.group())));
  }
}
