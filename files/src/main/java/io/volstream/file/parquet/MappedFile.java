package io.volstream.file.parquet;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.ParquetFileRange;

/**
 * A file whose row groups are mapped into memory. Otherwise the library would copy each onto the
 * heap, and a writer may put a whole file into one.
 */
final class MappedFile extends DelegatingSeekableInputStream {
  private final FileChannel file;

  MappedFile(FileChannel file) {
    super(Channels.newInputStream(file));
    this.file = file;
  }

  @Override
  public long getPos() throws IOException {
    return file.position();
  }

  @Override
  public void seek(long position) throws IOException {
    file.position(position);
  }

  @Override
  public boolean readVectoredAvailable(ByteBufferAllocator allocator) {
    return true;
  }

  @Override
  public void readVectored(List<ParquetFileRange> ranges, ByteBufferAllocator allocator)
      throws IOException {
    for (ParquetFileRange range : ranges) {
      range.setDataReadFuture(
          CompletableFuture.completedFuture(
              file.map(FileChannel.MapMode.READ_ONLY, range.getOffset(), range.getLength())));
    }
  }
}
