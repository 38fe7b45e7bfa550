package io.volstream.radar.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** All that the tracker knows of one radar. */
public final class Tracks {
  /** The tracks and the candidates, oldest first. */
  final List<Track> all = new ArrayList<>();

  long lastNumber;

  /** Pulses a second, in the last dwell whose times showed it; 0 before that. */
  double pulseRate;

  /** Whether the radar has ever had a track. */
  public boolean hasNumbered() {
    return lastNumber > 0;
  }

  /** The bytes that {@link #write} takes. */
  public int storedSize() {
    return 20 + 37 * all.size();
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(lastNumber);
    out.writeDouble(pulseRate);
    out.writeInt(all.size());
    for (Track track : all) {
      track.write(out);
    }
  }

  public void read(DataInput in) throws IOException {
    lastNumber = in.readLong();
    pulseRate = in.readDouble();
    for (int left = in.readInt(); left > 0; left--) {
      all.add(Track.read(in));
    }
  }
}
