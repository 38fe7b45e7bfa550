package io.volstream.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.volstream.file.source.CaptureShape;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Puts a capture's samples together as pulses, in parts that one message can hold. */
public final class PulseGatherer implements Closeable {
  /** Takes a pulse or a part of one, with the pulse's number from 1. */
  public interface PulseConsumer {
    void accept(PulseInput pulse, long number) throws IOException, InterruptedException;
  }

  /** A sample in the temporary file: its time, I and Q. */
  private static final int SAMPLE_BYTES = 24;

  private static final int BLOCK_BYTES = 16 << 20;

  private final CaptureShape shape;
  private final PulseConsumer consumer;
  private final double[] real;
  private final double[] imag;

  /** A capture that is stored cell by cell waits here until its last cell has come. */
  private final @Nullable Spool spool;

  private long samples;
  private long pulses;

  private record Spool(FileChannel file, DataOutputStream out) {}

  public PulseGatherer(CaptureShape shape, PulseConsumer consumer) throws IOException {
    this.shape = shape;
    this.consumer = consumer;
    real = new double[shape.cells()];
    imag = new double[shape.cells()];
    if (shape.byCell()) {
      FileChannel file =
          FileChannel.open(
              Files.createTempFile("volstream", ".cells"), READ, WRITE, DELETE_ON_CLOSE);
      spool =
          new Spool(
              file, new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file))));
    } else {
      spool = null;
    }
  }

  /** Takes the samples in the file's order. */
  public void add(Input sample) throws IOException, InterruptedException {
    if (spool == null) {
      put((int) (samples % shape.cells()), sample.time(), sample.value(), sample.imag());
    } else {
      spool.out.writeLong(sample.time());
      spool.out.writeDouble(sample.value());
      spool.out.writeDouble(sample.imag());
    }
    samples++;
  }

  /** Gives the pulses that had to wait for the end of the file. */
  public void finish() throws IOException, InterruptedException {
    if (spool == null) {
      return;
    }
    spool.out.flush();
    long length = samples / shape.cells();
    int block = Math.max(1, BLOCK_BYTES / SAMPLE_BYTES / shape.cells());
    for (long first = 0; first < length; first += block) {
      int count = (int) Math.min(block, length - first);
      ByteBuffer[] cells = new ByteBuffer[shape.cells()];
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = ByteBuffer.allocate(count * SAMPLE_BYTES);
        IOUtils.readFully(spool.file.position((cell * length + first) * SAMPLE_BYTES), cells[cell]);
        cells[cell].flip();
      }
      for (int i = 0; i < count * cells.length; i++) {
        ByteBuffer cell = cells[i % cells.length];
        put(i % cells.length, cell.getLong(), cell.getDouble(), cell.getDouble());
      }
    }
  }

  private void put(int cell, long time, double inPhase, double quadrature)
      throws IOException, InterruptedException {
    real[cell] = inPhase;
    imag[cell] = quadrature;
    if (cell + 1 < shape.cells()) {
      return;
    }
    pulses++;
    for (int first = 0; first < shape.cells(); first += PulseInput.MOST_CELLS) {
      int end = Math.min(shape.cells(), first + PulseInput.MOST_CELLS);
      consumer.accept(
          new PulseInput(
              shape.radar(),
              time,
              first,
              Arrays.copyOfRange(real, first, end),
              Arrays.copyOfRange(imag, first, end),
              Map.of()),
          pulses);
    }
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.file.close();
    }
  }
}
