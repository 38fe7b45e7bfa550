package io.volstream.row;

/** A row that fits a table: its key, then numbers, times, flags and words, and last its extras. */
public interface FlatRow extends OutputRow {
  Extras extras();
}
