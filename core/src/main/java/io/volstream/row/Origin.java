package io.volstream.row;

/** Where a message came from: its place in Kafka, or a file and a line. */
public record Origin(String topic, int partition, long offset) {
  /** For a sample from a user's own stream or table. */
  public static final Origin UNKNOWN = new Origin("", 0, 0);

  /** The end of a sentence about a key that has come from two partitions, with the remedy. */
  public static String inTwoPartitions(String one, String other) {
    return "comes from both %s and %s, so its order is lost. Give its messages one Kafka key, and all producers one partitioner: partitioner=murmur2_random for librdkafka (Python, Go, kcat), message.key.columns for Debezium"
        .formatted(one, other);
  }
}
