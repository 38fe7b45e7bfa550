package io.volstream.row;

/** One result, with the fields of its record's schema. Times are microseconds since 1970, UTC. */
public interface OutputRow {
  String key();
}
