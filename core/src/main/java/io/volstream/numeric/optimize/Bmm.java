package io.volstream.numeric.optimize;

import io.volstream.numeric.derivative.Derivatives;
import io.volstream.numeric.derivative.Objective;

/**
 * Block majorization-minimization with a checked quadratic surrogate.
 *
 * <p>A step goes to the minimum, over the feasible set, of the quadratic with the curvature
 * 1.02·Hessian + μ·Fisher. The surrogate has 1.5 times that curvature, so the step is over-relaxed,
 * and still lowers it by half the quadratic's gain. The step is accepted only if the objective
 * falls as far; otherwise the damping μ rises. So every iterate is feasible, and the objective
 * never rises.
 *
 * <p>All parameters form one block while that works. A corner in the objective, which only the
 * mean's parameters can meet, stalls it; the mean and the rest then take turns.
 */
public final class Bmm {
  private static final int MAX_PASSES = 200;

  private static final double MARGIN = 1.02;

  /**
   * For an early stop with a borrowed Hessian: the relative error allowed in the predicted gain.
   */
  private static final double BORROWED_ERROR = 0.1;

  private static final double RELAXATION = 1.5;
  private static final double MIN_DAMPING = 0.01;

  /** Beyond this damping a step in all parameters gives way to steps by block. */
  private static final double STALLED_DAMPING = 1e3;

  /** Beyond this damping a descent gives up. */
  private static final double MAX_DAMPING = 1e12;

  /** How a descent ended. */
  public enum Status {
    CONVERGED,
    NOT_CONVERGED,
    /** The monitor stopped it. */
    ABANDONED,
    /** The objective does not exist at the start. */
    UNDEFINED
  }

  /** Watches a descent, and may abandon it. */
  public interface Monitor {
    /**
     * Sees each iterate, and the step proposed from it, before that step costs a pass.
     *
     * @param gain the fall that the quadratic promises
     * @return whether to go on
     */
    boolean proceed(double[] point, Derivatives here, double[] proposal, double gain);
  }

  private final Objective objective;
  private final QuadraticProgram program;
  private final int size;
  private final int meanSize;
  private final double[] curvature;
  private final double[] proposal;
  private Derivatives here;
  private Derivatives there;
  private double damping;
  private double earlyStopGain;
  private boolean stoppedEarly;
  private boolean borrowed;
  private double startValue;
  private int passes;

  /** The first {@code meanSize} parameters are the mean's. */
  public Bmm(Objective objective, FeasibleSet set, int meanSize) {
    this.objective = objective;
    this.program = new QuadraticProgram(set);
    this.size = set.size();
    this.meanSize = meanSize;
    curvature = new double[size * size];
    proposal = new double[size];
    here = new Derivatives(size);
    there = new Derivatives(size);
  }

  /** A bound on the rounding error of an objective with this value. */
  public static double rounding(double value) {
    return 1e-13 * (Math.abs(value) + 100);
  }

  /** The objective's value and derivatives where the last descent ended. */
  public Derivatives reached() {
    return here;
  }

  /**
   * Lets descents stop early: a step that promises less than this is checked by its value alone.
   */
  public void setEarlyStop(double gain) {
    earlyStopGain = gain;
  }

  /**
   * Whether the last descent stopped early. The objective's last pass was then at its end point.
   */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** How far the objective fell in the last descent. */
  public double gain() {
    return startValue - here.value;
  }

  /** The passes of the last descent. */
  public int passes() {
    return passes;
  }

  /** After convergence: the last step, too small to have been worth a pass. */
  public double[] lastProposal() {
    return proposal;
  }

  /**
   * Descends from a feasible point, in place, until a step promises less than the tolerance.
   *
   * @param startDamping 0 for a start near the optimum, and more for one far from it
   */
  public Status minimize(double[] point, double startDamping, double tolerance, Monitor monitor) {
    objective.evaluate(point, here);
    borrowed = false;
    return minimizeFromHere(point, startDamping, tolerance, monitor);
  }

  /**
   * Descends from near the optimum, and <em>borrows</em> an earlier Hessian for the first step,
   * whose pass then needs only the gradient. The step is checked like any other.
   */
  public Status minimize(double[] point, double[] hessian, double tolerance, Monitor monitor) {
    objective.slope(point, here);
    System.arraycopy(hessian, 0, here.hessian, 0, hessian.length);
    System.arraycopy(hessian, 0, here.fisher, 0, hessian.length);
    borrowed = true;
    return minimizeFromHere(point, 0, tolerance, monitor);
  }

  /** Descends with the mean's parameters held fixed. */
  public Status minimizeRest(
      double[] point, double startDamping, double tolerance, Monitor monitor) {
    objective.evaluate(point, here);
    borrowed = false;
    return begin(startDamping)
        ? descend(point, meanSize, size, tolerance, monitor)
        : Status.UNDEFINED;
  }

  /** Returns whether the objective exists at the start. */
  private boolean begin(double startDamping) {
    stoppedEarly = false;
    passes = 1;
    startValue = here.value;
    damping = startDamping;
    return here.isFinite();
  }

  /** Whether the last descent ended without a Hessian and an information matrix of its own. */
  public boolean endedOnBorrowedCurvature() {
    return borrowed;
  }

  private Status minimizeFromHere(
      double[] point, double startDamping, double tolerance, Monitor monitor) {
    if (!begin(startDamping)) {
      return Status.UNDEFINED;
    }
    Status status = descend(point, 0, size, tolerance, monitor);
    while (status == Status.NOT_CONVERGED && meanSize > 0 && passes < MAX_PASSES) {
      double before = here.value;
      damping = 1;
      descend(point, 0, meanSize, tolerance, monitor);
      damping = 0;
      status = descend(point, meanSize, size, tolerance, monitor);
      if (status != Status.CONVERGED || before - here.value < Math.max(tolerance, 1e-5)) {
        break;
      }
      status = Status.NOT_CONVERGED;
    }
    return status;
  }

  private Status descend(double[] point, int from, int to, double tolerance, Monitor monitor) {
    double dampingLimit = from == 0 && meanSize > 0 ? STALLED_DAMPING : MAX_DAMPING;
    while (damping < MAX_DAMPING) {
      if (borrowed && damping > 0) {
        // The borrowed curvature has failed.
        objective.evaluate(point, here);
        passes++;
        borrowed = false;
        damping = 0;
      }
      double gain = propose(point, from, to);
      if (Double.isNaN(gain)) {
        damping = Math.max(MIN_DAMPING, 3 * damping);
        continue;
      }
      if (!monitor.proceed(point, here, proposal, gain)) {
        return Status.ABANDONED;
      }
      // Damping shrinks the promise by up to 1 + μ.
      double rounding = rounding(here.value);
      if (gain * (1 + damping) < tolerance || gain < rounding) {
        return Status.CONVERGED;
      }
      if (gain < earlyStopGain && damping == 0 && to - from == size && stopsEarly(point, gain)) {
        return Status.CONVERGED;
      }
      if (passes >= MAX_PASSES) {
        break;
      }
      objective.evaluateUnder(here.value, proposal, there);
      passes++;
      double excess =
          there.isFinite() ? there.value - (here.value - gain) : Double.POSITIVE_INFINITY;
      if (excess <= rounding + (RELAXATION - 1) * gain && there.value <= here.value) {
        System.arraycopy(proposal, 0, point, 0, size);
        Derivatives previous = here;
        here = there;
        there = previous;
        borrowed = false;
        damping = damping < MIN_DAMPING ? 0 : damping / 5;
      } else if (damping > dampingLimit) {
        break;
      } else {
        // 1.5 times the damping that would have made the quadratic a bound at the proposal.
        double needed = 1.5 * excess / distance(here.fisher, point, proposal);
        damping += needed < 1 + 9 * damping ? Math.max(needed, damping + 1e-4) : 1 + 9 * damping;
      }
    }
    return Status.NOT_CONVERGED;
  }

  /**
   * Takes the proposed step if the objective's value alone shows that it went as the quadratic
   * said. What is then left to gain is under a hundredth of this step's gain, and mostly a
   * thousandth.
   */
  private boolean stopsEarly(double[] point, double gain) {
    double value = objective.value(proposal);
    double achieved = here.value - value;
    stoppedEarly =
        Math.abs(achieved - MARGIN * gain) <= (borrowed ? BORROWED_ERROR : MARGIN - 1) * gain;
    if (stoppedEarly) {
      System.arraycopy(proposal, 0, point, 0, size);
      here.value = value;
    }
    return stoppedEarly;
  }

  private double propose(double[] point, int from, int to) {
    for (int i = 0; i < curvature.length; i++) {
      curvature[i] = MARGIN * here.hessian[i] + damping * here.fisher[i];
    }
    for (int i = 0; i < curvature.length; i += size + 1) {
      // A constant series makes the information singular, and a parameter without effect zero.
      curvature[i] += damping * 1e-6 * (here.fisher[i] + 1);
    }
    return program.solve(point, here.gradient, curvature, from, to, proposal);
  }

  /** ½·(a − b)ᵀ·metric·(a − b), which is in nats if the metric is the Fisher information. */
  public static double distance(double[] metric, double[] a, double[] b) {
    double sum = 0;
    for (int p = 0; p < a.length; p++) {
      double row = 0;
      for (int q = 0; q < a.length; q++) {
        row += metric[p * a.length + q] * (a[q] - b[q]);
      }
      sum += row * (a[p] - b[p]);
    }
    return sum / 2;
  }
}
