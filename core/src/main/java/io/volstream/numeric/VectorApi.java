package io.volstream.numeric;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;

/** Chooses between a kernel that uses {@code jdk.incubator.vector} and its scalar twin. */
public final class VectorApi {
  /** Doubles per vector, or 1 without the module or a processor that it helps on. */
  private static final int LANES = lanes();

  private VectorApi() {}

  /** a·b + c, as one instruction wherever the vector kernels run. */
  public static double multiplyAdd(double a, double b, double c) {
    return LANES > 1 ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * Whether vectors hold four doubles or more. With two, Java 17 does not compile comparisons of
   * lanes, and kernels that need them are slower than scalar code.
   */
  public static boolean isWide() {
    return LANES >= 4;
  }

  /** Which kernels run, for the log. */
  public static String describe() {
    return LANES > 1
        ? "vector kernels, " + LANES + " lanes"
        : "scalar kernels (the vector ones need --add-modules jdk.incubator.vector and a processor with FMA)";
  }

  /**
   * An instance of the named class if vectors are usable. Such a class cannot be named in code,
   * because it fails to load without the module.
   *
   * @param vectorClass a full name, or the simple name of a neighbour of {@code type}
   * @param arguments for its only public constructor
   */
  public static <T> T orElse(
      Class<T> type, String vectorClass, Supplier<T> scalar, Object... arguments) {
    return LANES > 1 ? create(type, vectorClass, arguments) : scalar.get();
  }

  private static int lanes() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return present && fusesMultiplyAdd() ? create(Reductions.class, "VectorReductions").lanes() : 1;
  }

  /** Without the instruction, which some virtual machines hide, Java's fma is very slow. */
  private static boolean fusesMultiplyAdd() {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption("UseFMA")
          .getValue()
          .equals("true");
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  private static <T> T create(Class<T> type, String name, Object... arguments) {
    try {
      String fullName = name.contains(".") ? name : type.getPackageName() + "." + name;
      Class<?> found = Class.forName(fullName, true, type.getClassLoader());
      return type.cast(found.getConstructors()[0].newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this build lacks " + name, e);
    }
  }
}
