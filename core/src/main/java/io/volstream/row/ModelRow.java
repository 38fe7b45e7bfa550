package io.volstream.row;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One record of the models topic. After a failed refit, and for a warning that comes between
 * refits, it repeats the version and parameters that stay in force, and has no likelihood.
 */
public record ModelRow(
    String key,
    long time,
    long sequence,
    long version,
    String model,
    SortedMap<String, Double> parameters,
    @Nullable Double logLikelihood,
    int observations,
    int iterations,
    boolean converged,
    List<String> warnings,
    SortedMap<String, Double> extras)
    implements OutputRow {

  /** This row with one more extra, and with more warnings before its own. */
  public ModelRow with(String extra, double value, List<String> more) {
    SortedMap<String, Double> all = new TreeMap<>(extras);
    all.put(extra, value);
    return new ModelRow(
        key,
        time,
        sequence,
        version,
        model,
        parameters,
        logLikelihood,
        observations,
        iterations,
        converged,
        Stream.concat(more.stream(), warnings.stream()).toList(),
        all);
  }
}
