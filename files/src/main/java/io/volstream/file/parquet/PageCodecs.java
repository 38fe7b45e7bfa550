package io.volstream.file.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** The compressions of pages. The library's own way to them leads through Hadoop. */
final class PageCodecs {
  /** LZ4 is the withdrawn form with Hadoop's frames, and not today's LZ4_RAW. */
  static final Set<CompressionCodecName> NOT_READ =
      Set.of(CompressionCodecName.LZO, CompressionCodecName.LZ4);

  private PageCodecs() {}

  /** Unpacks the bytes from {@code start} on, which must give exactly {@code size}. */
  static BytesInput unpack(CompressionCodecName codec, byte[] page, int start, int size)
      throws IOException {
    byte[] out = new byte[size];
    InputStream packed = new ByteArrayInputStream(page, start, page.length - start);
    int length =
        size == 0
            ? 0
            : switch (codec) {
              case UNCOMPRESSED -> unpack(packed, out);
              case GZIP -> unpack(new GZIPInputStream(packed), out);
              case BROTLI -> unpack(new BrotliInputStream(packed), out);
              case SNAPPY -> unpack(new SnappyDecompressor(), page, start, out);
              case ZSTD -> unpack(new ZstdDecompressor(), page, start, out);
              case LZ4_RAW -> unpack(new Lz4Decompressor(), page, start, out);
              default -> throw new IllegalArgumentException(codec + " is not read");
            };
    if (length != size) {
      throw new IOException("a page does not have the size that its header says");
    }
    return BytesInput.from(out);
  }

  private static int unpack(Decompressor codec, byte[] page, int start, byte[] out) {
    return codec.decompress(page, start, page.length - start, out, 0, out.length);
  }

  /** Reading on to the end makes gzip check its sum. */
  private static int unpack(InputStream in, byte[] out) throws IOException {
    try (in) {
      return in.readNBytes(out, 0, out.length) + (in.read() < 0 ? 0 : 1);
    }
  }

  /** Snappy, which every reader knows. For one thread. */
  static final class Packer implements BytesInputCompressor {
    private final SnappyCompressor snappy = new SnappyCompressor();
    private final ByteArrayOutputStream page = new ByteArrayOutputStream();

    @Override
    public BytesInput compress(BytesInput bytes) throws IOException {
      page.reset();
      bytes.writeAllTo(page);
      byte[] out = new byte[snappy.maxCompressedLength(page.size())];
      return BytesInput.from(
          out, 0, snappy.compress(page.toByteArray(), 0, page.size(), out, 0, out.length));
    }

    @Override
    public CompressionCodecName getCodecName() {
      return CompressionCodecName.SNAPPY;
    }

    @Override
    public void release() {}
  }
}
