package io.volstream.file.cell;

/** What a cell looks like. */
public enum CellType {
  GAP,
  NUMBER,
  /** With or without a time of day. */
  DATE,
  CLOCK,
  TEXT;

  public static CellType of(String cell) {
    if (NumberText.isGap(cell)) {
      return GAP;
    }
    if (NumberText.isNumber(cell)) {
      return NUMBER;
    }
    TimeFields fields = TimeText.parse(cell);
    return fields == null ? TEXT : fields.shape() == TimeFields.Shape.CLOCK ? CLOCK : DATE;
  }

  public boolean isTime() {
    return this == DATE || this == CLOCK;
  }

  public boolean isData() {
    return this != GAP && this != TEXT;
  }

  /** Whether a row has a number or a time. */
  public static boolean isData(Row row) {
    return row.cells().stream().map(CellType::of).anyMatch(type -> type.isData());
  }

  /** Whether a row has text, and neither a number nor a time. */
  public static boolean isWords(Row row) {
    return !isData(row) && !row.cells().stream().allMatch(NumberText::isGap);
  }
}
