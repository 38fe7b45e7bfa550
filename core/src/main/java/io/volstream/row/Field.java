package io.volstream.row;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field of a kind of row. The components of a row's record are the only list of its fields:
 * every file, message and table is written from this view of them.
 */
public final class Field {
  /** What a field holds. A number is NaN where the row lacks it. */
  public enum Type {
    TEXT,
    TIME,
    WHOLE,
    NUMBER,
    FLAG,
    EXTRAS,
    OTHER
  }

  private static final Map<Class<?>, Type> TYPES =
      Map.of(
          String.class, Type.TEXT,
          long.class, Type.WHOLE,
          double.class, Type.NUMBER,
          boolean.class, Type.FLAG,
          Extras.class, Type.EXTRAS);

  /** Each of our records has only the constructor that takes its components. */
  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> record) {
          return record.getConstructors()[0];
        }
      };

  private final java.lang.reflect.Field slot;
  private final Type type;

  private Field(RecordComponent component) {
    try {
      slot = component.getDeclaringRecord().getDeclaredField(component.getName());
    } catch (NoSuchFieldException e) {
      throw new LinkageError(component + " has no field", e);
    }
    slot.setAccessible(true);
    type = name().equals("time") ? Type.TIME : TYPES.getOrDefault(slot.getType(), Type.OTHER);
  }

  /** In the order of the published schema. */
  public static List<Field> of(Class<? extends OutputRow> row) {
    return Stream.of(row.getRecordComponents()).map(Field::new).toList();
  }

  /** Makes a record whose components are of the types of these values. */
  public static <R> R record(Class<R> type, @Nullable Object[] values) {
    try {
      return type.cast(CONSTRUCTORS.get(type).newInstance(values));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make a " + type, e);
    }
  }

  public String name() {
    return slot.getName();
  }

  public Type type() {
    return type;
  }

  public Class<?> javaType() {
    return slot.getType();
  }

  /** For a time or a whole number. */
  public long whole(OutputRow row) {
    try {
      return slot.getLong(row);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  public double number(OutputRow row) {
    try {
      return slot.getDouble(row);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  public boolean flag(OutputRow row) {
    try {
      return slot.getBoolean(row);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  /** The value in the JDK's own types: null for NaN, and a copy of any map or list. */
  public @Nullable Object value(OutputRow row) {
    Object value;
    try {
      value = slot.get(row);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
    if (value instanceof Double number) {
      return PlainValues.orNull(number);
    } else if (value instanceof Extras extras) {
      return extras.toMap();
    } else if (value instanceof Map<?, ?> map) {
      return new TreeMap<>(map);
    }
    return value instanceof List<?> list ? new ArrayList<>(list) : value;
  }
}
