package io.volstream.distribution;

import io.volstream.settings.SettingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Every distribution, by its name in {@code model.distribution}. */
public final class Distributions {
  /** Each makes its family for 1 (real) or 2 (complex) dimensions. */
  private static final Map<String, IntFunction<Distribution>> ALL = new LinkedHashMap<>();

  static {
    ALL.put("gaussian", Gaussian::new);
    ALL.put("student-t", StudentT::new);
    ALL.put("skew-t", any -> new SkewT());
    ALL.put("ged", Ged::new);
    ALL.put("ghyp", any -> new Hyperbolic());
    ALL.put("laplace", Laplace::new);
    ALL.put("huber", Huber::new);
  }

  private Distributions() {}

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  public static Distribution of(String name, boolean complex) {
    Distribution family = Objects.requireNonNull(ALL.get(name), name).apply(complex ? 2 : 1);
    if (complex && family.hasSkew()) {
      throw new SettingException(
          "model.distribution", name, "another for I/Q data, which is circular and has no skew");
    }
    return family;
  }
}
