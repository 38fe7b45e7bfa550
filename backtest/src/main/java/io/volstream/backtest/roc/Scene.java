package io.volstream.backtest.roc;

import io.volstream.file.source.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The range cells of a comparison by dwells: those with clutter alone, and then those with a real
 * target.
 *
 * <p>Too few clutter cells can neither pool a level nor serve as a CFAR's reference. They are then
 * joined by stand-ins: themselves, rotated in time. Those have no real correlation in range.
 */
public final class Scene {
  private static final int FEWEST_REAL = 8;
  private static final int WITH_STAND_INS = 13;

  /** In pulses: a prime, so that the copies' dwells differ. */
  private static final int ROTATION = 9973;

  /** A cell of the file, which starts so many pulses in and wraps around. */
  record Member(int source, int shift) {}

  /** The file's cells, with the clutter first. */
  final List<Clutter> sources;

  final int realClutter;
  final List<Member> members = new ArrayList<>();
  final int clutterMembers;
  final int pulses;
  final int dwells;
  private final int length;
  private final int[] ranges;

  /** The cells are in the order of their range. */
  public Scene(List<Clutter> cells, Set<Clutter> targets, int pulses) {
    List<Clutter> clutter = cells.stream().filter(cell -> !targets.contains(cell)).toList();
    sources = Stream.concat(clutter.stream(), cells.stream().filter(targets::contains)).toList();
    ranges = sources.stream().mapToInt(cells::indexOf).toArray();
    if (clutter.isEmpty()) {
      throw new InputException("no cell is left to count false alarms on");
    }
    realClutter = clutter.size();
    this.pulses = pulses;
    length = sources.stream().mapToInt(Clutter::size).min().orElseThrow();
    dwells = length / pulses;
    clutterMembers = realClutter < FEWEST_REAL ? WITH_STAND_INS : realClutter;
    for (int i = 0; i < clutterMembers; i++) {
      members.add(new Member(i % realClutter, i < realClutter ? 0 : i * ROTATION % length));
    }
    for (int i = realClutter; i < sources.size(); i++) {
      members.add(new Member(i, 0));
    }
  }

  public int standIns() {
    return clutterMembers - realClutter;
  }

  /** The dwells on which false alarms are counted. */
  public int clutterDwells() {
    return clutterMembers * dwells;
  }

  /** A member's place in range. A stand-in has its source's. */
  int range(int member) {
    return ranges[members.get(member).source];
  }

  /** The file's own members in the order of their range, and then the stand-ins. */
  List<Integer> inRange() {
    return IntStream.range(0, members.size())
        .boxed()
        .sorted(
            Comparator.comparingInt(
                member ->
                    member >= realClutter && member < clutterMembers
                        ? Integer.MAX_VALUE
                        : range(member)))
        .toList();
  }

  double power(int member) {
    return sources.get(members.get(member).source).power();
  }

  /** Where a member's pulse is in its source. */
  int place(Member member, int pulse) {
    return (pulse + member.shift) % length;
  }

  /** A member's samples less their mean, as I and Q in turn. */
  double[] centred(Member member) {
    double[] samples = sources.get(member.source).centred(length);
    ArrayUtils.shift(samples, -2 * member.shift);
    return samples;
  }
}
