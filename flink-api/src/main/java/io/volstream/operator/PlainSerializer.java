package io.volstream.operator;

import java.io.IOException;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.api.java.typeutils.GenericTypeInfo;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.function.SerializableSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A serializer that needs only a way to write and a way to read. Its values are taken to be
 * immutable, so Flink never copies them.
 *
 * <p>Checkpoints name each subclass's {@code Snapshot} class: those cannot be moved or renamed.
 */
public abstract class PlainSerializer<T> extends TypeSerializerSingleton<T> {
  private static final long serialVersionUID = 1;

  private final Class<T> valueClass;
  private final SerializableSupplier<TypeSerializerSnapshot<T>> snapshot;

  protected PlainSerializer(
      Class<T> valueClass, SerializableSupplier<TypeSerializerSnapshot<T>> snapshot) {
    this.valueClass = valueClass;
    this.snapshot = snapshot;
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    return snapshot.get();
  }

  /** The type of a stream that this serializer carries, so that Flink never falls back to Kryo. */
  public TypeInformation<T> type() {
    return new GenericTypeInfo<>(valueClass) {
      private static final long serialVersionUID = 1;

      @Override
      public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return PlainSerializer.this;
      }
    };
  }

  @Override
  public boolean isImmutableType() {
    return true;
  }

  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public T copy(T from) {
    return from;
  }

  @Override
  public T copy(T from, T reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    serialize(deserialize(source), target);
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public T deserialize(T reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }
}
