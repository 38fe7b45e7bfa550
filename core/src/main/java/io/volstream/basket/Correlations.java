package io.volstream.basket;

import io.volstream.numeric.Columns;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The correlations C of a basket's members. Three exponential averages of z·zᵀ, with half-lives of
 * 20, 60 and 250 periods, are mixed ¼, ¼ and ½, and scaled to a diagonal of 1.
 *
 * <p>No matrix is kept, only each member's last thousand scores: aᵀ·C·a is a weighted sum over the
 * periods of (aᵀ·z)². So time and memory grow with the members, and not with their square.
 */
final class Correlations {
  private static final int PERIODS = 1000;
  private static final double[] KEPT = {
    Math.pow(0.5, 1 / 20.0), Math.pow(0.5, 1 / 60.0), Math.pow(0.5, 1 / 250.0)
  };
  private static final double[] MIX = {0.25, 0.25, 0.5};

  /** Scores are limited to this size, and rounded to the grid, so that each fits into two bytes. */
  private static final double LARGEST_SCORE = 4;

  private static final double GRID = 8000;

  /**
   * A new basket starts with so many periods of independent members, lest a few make a hedge look
   * perfect.
   */
  private static final double PRIOR = 2;

  /** Each average's weights by age. */
  private static final double[][] BY_AGE = new double[KEPT.length][PERIODS + 1];

  static {
    for (int k = 0; k < KEPT.length; k++) {
      double kept = KEPT[k];
      Arrays.setAll(BY_AGE[k], age -> Math.pow(kept, age));
    }
  }

  /** One member's scores, in a ring. */
  static final class Past {
    private double[] scores = new double[0];

    /** For each average: its sum of the squares, and what stands on the diagonal beside them. */
    private final double[] squares = new double[KEPT.length];

    private final double[] own = new double[KEPT.length];

    void write(DataOutput out) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * scores.length);
      for (double score : scores) {
        bytes.putShort((short) Math.rint(score * GRID));
      }
      out.writeShort(scores.length);
      out.write(bytes.array());
      for (int k = 0; k < KEPT.length; k++) {
        out.writeDouble(squares[k]);
        out.writeDouble(own[k]);
      }
    }

    static Past read(DataInput in) throws IOException {
      Past past = new Past();
      past.scores = new double[in.readShort()];
      ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * past.scores.length);
      in.readFully(bytes.array());
      Arrays.setAll(past.scores, t -> bytes.getShort() / GRID);
      for (int k = 0; k < KEPT.length; k++) {
        past.squares[k] = in.readDouble();
        past.own[k] = in.readDouble();
      }
      return past;
    }
  }

  long periods;

  // These follow from the periods: each place's weight, and what each average is multiplied by.
  private double[] weights = {};
  private final double[] scales = new double[KEPT.length];
  private long weighted = -1;
  private @Nullable Mix last;

  private int length() {
    return (int) Math.min(periods, PERIODS);
  }

  private int ageOf(int place) {
    int newest = (int) ((periods - 1) % PERIODS);
    return place <= newest ? newest - place : newest - place + PERIODS;
  }

  /** Takes in a period. A member without a score in it counts as 0. */
  void add(List<Stake> stakes) {
    Past typical = null;
    for (Stake stake : stakes) {
      if (stake.past == null && !Double.isNaN(stake.score())) {
        typical = typical == null ? newcomer(stakes) : typical;
        stake.past = copyOf(typical);
      }
    }
    if (stakes.stream().allMatch(stake -> stake.past == null)) {
      return;
    }
    int place = (int) (periods++ % PERIODS);
    for (Stake stake : stakes) {
      Past past = stake.past;
      if (past != null) {
        put(past, place, Double.isNaN(stake.score()) ? 0 : rounded(stake.score()));
      }
    }
  }

  private static double rounded(double score) {
    return Math.rint(Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score)) * GRID) / GRID;
  }

  private static void put(Past past, int place, double score) {
    if (place >= past.scores.length) {
      past.scores = Arrays.copyOf(past.scores, Math.min(PERIODS, 2 * place + 16));
    }
    double oldest = past.scores[place];
    past.scores[place] = score;
    for (int k = 0; k < KEPT.length; k++) {
      past.squares[k] =
          Math.max(
              0, KEPT[k] * past.squares[k] + score * score - BY_AGE[k][PERIODS] * oldest * oldest);
      past.own[k] *= KEPT[k];
    }
  }

  private static Past copyOf(Past from) {
    Past past = new Past();
    past.scores = from.scores.clone();
    System.arraycopy(from.squares, 0, past.squares, 0, KEPT.length);
    System.arraycopy(from.own, 0, past.own, 0, KEPT.length);
    return past;
  }

  /**
   * A past with which a member has the others' mean correlation ρ with each of them: a multiple of
   * their mean score m, and the rest of its variance on the diagonal.
   */
  Past newcomer(List<Stake> stakes) {
    weigh();
    int length = length();
    double[] mean = new double[length];
    List<Past> others = stakes.stream().map(stake -> stake.past).filter(Objects::nonNull).toList();
    for (Past other : others) {
      Columns.addScaled(
          1 / (others.size() * Math.sqrt(diagonal(other))), other.scores, mean, length);
    }
    // m has the variance c = ρ + (1 − ρ)/n, and that covariance with each of the n others.
    double common = weightedSquares(mean);
    double correlation =
        others.size() < 2 ? 0 : Math.max(0, (others.size() * common - 1) / (others.size() - 1));
    double multiple = correlation == 0 ? 0 : correlation / common;
    Past past = new Past();
    past.scores = new double[length];
    Arrays.setAll(past.scores, t -> rounded(multiple * mean[t]));
    for (int k = 0; k < KEPT.length; k++) {
      for (int t = 0; t < length; t++) {
        past.squares[k] += BY_AGE[k][ageOf(t)] * past.scores[t] * past.scores[t];
      }
      past.own[k] = Math.max(PRIOR, (1 - multiple * correlation) * sumOfWeights(k));
    }
    return past;
  }

  private double sumOfWeights(int average) {
    return (1 - BY_AGE[average][length()]) / (1 - KEPT[average]);
  }

  private void weigh() {
    if (weighted == periods) {
      return;
    }
    last = null;
    weighted = periods;
    int length = length();
    weights = weights.length < length ? new double[Math.min(PERIODS, 2 * length)] : weights;
    Arrays.setAll(scales, k -> MIX[k] / Math.max(1, sumOfWeights(k)));
    for (int t = 0; t < length; t++) {
      int age = ageOf(t);
      weights[t] =
          scales[0] * BY_AGE[0][age] + scales[1] * BY_AGE[1][age] + scales[2] * BY_AGE[2][age];
    }
  }

  private double mixed(double[] ofAverages) {
    return scales[0] * ofAverages[0] + scales[1] * ofAverages[1] + scales[2] * ofAverages[2];
  }

  private double diagonal(Past past) {
    return Math.max(Double.MIN_NORMAL, mixed(past.squares) + mixed(past.own));
  }

  private double weightedSquares(double[] sums) {
    double[] weightedSums = new double[sums.length];
    Columns.multiply(weights, sums, weightedSums, sums.length);
    return Columns.dot(weightedSums, sums, sums.length);
  }

  /**
   * A sample's own volatilities are mostly those that were forecast for it, so the last mix is
   * kept.
   */
  Mix mix(Past[] pasts, double[] volatilities) {
    if (last == null
        || weighted != periods
        || !Arrays.equals(last.volatilities, volatilities)
        || !Arrays.equals(last.pasts, pasts)) {
      last = new Mix(pasts, volatilities);
    }
    return last;
  }

  /** The members with these volatilities a, as one series. */
  final class Mix {
    private final Past[] pasts;
    private final double[] volatilities;
    private final double[] sums = new double[length()];

    /** The part of aᵀ·C·a that the periods show, and the part from the diagonal alone. */
    final double seen;

    final double unseen;

    private Mix(Past[] pasts, double[] volatilities) {
      this.pasts = pasts;
      this.volatilities = volatilities;
      weigh();
      double rest = 0;
      for (int i = 0; i < pasts.length; i++) {
        if (volatilities[i] != 0) {
          double scaled = volatilities[i] / Math.sqrt(diagonal(pasts[i]));
          Columns.addScaled(scaled, pasts[i].scores, sums, sums.length);
          rest += scaled * scaled * mixed(pasts[i].own);
        }
      }
      seen = weightedSquares(sums);
      unseen = rest;
    }

    /** C·a. */
    double[] covariances() {
      double[] weightedSums = new double[sums.length];
      Columns.multiply(weights, sums, weightedSums, sums.length);
      double[] covariances = new double[pasts.length];
      for (int i = 0; i < pasts.length; i++) {
        double diagonal = diagonal(pasts[i]);
        covariances[i] =
            Columns.dot(pasts[i].scores, weightedSums, sums.length) / Math.sqrt(diagonal)
                + volatilities[i] * mixed(pasts[i].own) / diagonal;
      }
      return covariances;
    }
  }
}
