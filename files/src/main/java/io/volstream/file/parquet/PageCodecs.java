package io.volstream.file.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** The compressions of pages. The library's own way to most of them leads through Hadoop. */
final class PageCodecs implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new Codec(codec);
  }

  /** Always Snappy, which every reader knows. */
  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName any) {
    return new Codec(CompressionCodecName.SNAPPY);
  }

  @Override
  public void release() {}

  private record Codec(CompressionCodecName getCodecName)
      implements BytesInputCompressor, BytesInputDecompressor {
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      byte[] in = page.toInputStream().readAllBytes();
      SnappyCompressor snappy = new SnappyCompressor();
      byte[] out = new byte[snappy.maxCompressedLength(in.length)];
      return BytesInput.from(out, 0, snappy.compress(in, 0, in.length, out, 0, out.length));
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      InputStream in = page.toInputStream();
      // Asking for a byte more makes gzip check its sum.
      byte[] out =
          switch (size == 0 ? CompressionCodecName.UNCOMPRESSED : getCodecName) {
            case GZIP -> new GZIPInputStream(in).readNBytes(size + 1);
            case BROTLI -> new BrotliInputStream(in).readNBytes(size + 1);
            case SNAPPY -> unpack(new SnappyDecompressor(), in.readAllBytes(), size);
            case ZSTD -> unpack(new ZstdDecompressor(), in.readAllBytes(), size);
            case LZ4_RAW, LZ4 -> lz4(in.readAllBytes(), size);
            case LZO -> throw new UnsupportedOperationException("LZO");
            default -> in.readNBytes(size);
          };
      if (out.length != size) {
        throw new IOException("a page does not have the size that its header says");
      }
      return BytesInput.from(out);
    }

    @Override
    public void decompress(ByteBuffer page, int length, ByteBuffer out, int size) {
      throw new UnsupportedOperationException("encryption");
    }

    /**
     * fastparquet calls its bare blocks LZ4. Hadoop's frames start with a byte that no block can.
     */
    private static byte[] lz4(byte[] page, int size) {
      if ((page[0] & 0xF0) == 0) {
        throw new UnsupportedOperationException("Hadoop's LZ4");
      }
      return unpack(new Lz4Decompressor(), page, size);
    }

    private static byte[] unpack(Decompressor codec, byte[] page, int size) {
      byte[] out = new byte[size];
      return Arrays.copyOf(out, codec.decompress(page, 0, page.length, out, 0, size));
    }

    @Override
    public void release() {}
  }
}
