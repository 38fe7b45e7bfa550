package io.volstream.file.output;

import static java.util.Objects.requireNonNull;

import io.volstream.row.Input;
import io.volstream.settings.Times;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes samples as the CSV that {@code SampleFile} reads. */
public final class SampleTable {
  private final boolean complex;
  private final List<String> extras;
  private final CsvOutput csv;

  public SampleTable(Writer out, boolean complex, List<String> extras) {
    this.complex = complex;
    this.extras = extras;
    List<String> header = new ArrayList<>(List.of("key", "time", "value"));
    if (complex) {
      header.add("imag");
    }
    header.addAll(extras);
    csv = new CsvOutput(out, header);
  }

  public void add(Input sample) {
    List<String> cells = new ArrayList<>();
    cells.add(CsvOutput.text(sample.key()));
    cells.add(Times.format(sample.time()));
    cells.add(Numbers.format(sample.value()));
    if (complex) {
      cells.add(Numbers.format(sample.imag()));
    }
    extras.forEach(name -> cells.add(Numbers.format(requireNonNull(sample.extras().get(name)))));
    csv.row(cells.toArray(String[]::new));
  }
}
