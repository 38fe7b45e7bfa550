package io.volstream.row;

/**
 * The row for an input that could not be used. The job's rows cite a place in Kafka; those of the
 * operator and the SQL function do not.
 */
public interface Refusal extends OutputRow {
  /** Makes the row for a sample. */
  interface Form {
    Refusal of(Rejection why, Origin origin, Input sample);
  }

  String reason();

  /** Empty, since a reject belongs to no series. */
  @Override
  default String key() {
    return "";
  }
}
