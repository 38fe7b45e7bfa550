package io.volstream.job.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.radar.Echoes;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import java.util.List;
import java.util.UUID;

/** What a message of an input topic, or a part of one, turned out to be. */
public sealed interface Arrival {
  long NO_ID = 0;

  String key();

  /** An id of any length in 64 bits. Two of 10,000 are the same with a chance below 10⁻¹¹. */
  static long hash(String id) {
    UUID digest = UUID.nameUUIDFromBytes(id.getBytes(UTF_8));
    long hash = digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    return hash == NO_ID ? 1 : hash;
  }

  /**
   * A sample with a usable key.
   *
   * @param id the hash of the id by which a repeat is known, or {@link #NO_ID}
   */
  record Decoded(Input input, Origin origin, long id) implements Arrival {
    public Decoded(Input input, Origin origin) {
      this(input, origin, NO_ID);
    }

    @Override
    public String key() {
      return input.key();
    }
  }

  /** At least one cell of a pulse, all with the same time, extras and origin. */
  record Cells(List<Decoded> samples) implements Arrival {
    @Override
    public String key() {
      return samples.get(0).key();
    }
  }

  /** A pulse, or a part of one, on its way to the line detector under the key of its radar. */
  record Whole(Echoes echoes, Origin origin) implements Arrival {
    @Override
    public String key() {
      return echoes.radar();
    }
  }

  /**
   * A reject of the source. It travels with the samples, under a key that no series can have,
   * because a second input would keep Flink from chaining the sink to the series function.
   */
  record Rejected(RejectRow reject) implements Arrival {
    @Override
    public String key() {
      return "";
    }
  }
}
