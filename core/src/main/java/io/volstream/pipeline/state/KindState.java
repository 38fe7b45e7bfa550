package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** What a key's latest block of values says of their kind, and the samples that wait for that. */
public final class KindState extends Part {
  /** The key's first samples in their stored form. The list is replaced, and never changed. */
  public List<byte[]> waiting = List.of();

  /** Whether the kind was found from the values, and whether no model update has said so yet. */
  public boolean found;

  public boolean unreported;

  /** Whether a warning has said that the values contradict the kind. */
  public boolean warned;

  /** The blocks that have ended. */
  public long blocks;

  public int samples;
  public int positive;
  public int complex;
  public int signChanges;

  /** The steps to another value, the small ones among them, and those that repeat a value but 0. */
  public int moves;

  public int smallMoves;
  public int repeats;

  /** The sum of the moves, each over the larger of its two values. */
  public double relativeMoves;

  /** Whether a move of the usual size has led from a positive value to one that is not. */
  public boolean crossedZero;

  public double last;

  /** The usual move between positive values. It outlasts the block. */
  public double usualMove;

  public void startBlock() {
    blocks++;
    samples = 0;
    positive = 0;
    complex = 0;
    signChanges = 0;
    moves = 0;
    smallMoves = 0;
    repeats = 0;
    relativeMoves = 0;
    crossedZero = false;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeByte(waiting.size());
    for (byte[] sample : waiting) {
      out.writeInt(sample.length);
      out.write(sample);
    }
    for (boolean flag : new boolean[] {found, unreported, warned, crossedZero}) {
      out.writeBoolean(flag);
    }
    for (int count :
        new int[] {samples, positive, complex, signChanges, moves, smallMoves, repeats}) {
      out.writeByte(count);
    }
    out.writeLong(blocks);
    out.writeDouble(relativeMoves);
    out.writeDouble(last);
    out.writeDouble(usualMove);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    byte[][] stored = new byte[in.readByte()][];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = new byte[in.readInt()];
      in.readFully(stored[i]);
    }
    waiting = List.of(stored);
    found = in.readBoolean();
    unreported = in.readBoolean();
    warned = in.readBoolean();
    crossedZero = in.readBoolean();
    samples = in.readByte();
    positive = in.readByte();
    complex = in.readByte();
    signChanges = in.readByte();
    moves = in.readByte();
    smallMoves = in.readByte();
    repeats = in.readByte();
    blocks = in.readLong();
    relativeMoves = in.readDouble();
    last = in.readDouble();
    usualMove = in.readDouble();
  }
}
