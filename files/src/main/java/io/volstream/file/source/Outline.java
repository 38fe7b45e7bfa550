package io.volstream.file.source;

import io.volstream.pipeline.sample.InputKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader made of the start of a file.
 *
 * @param unit what positions count, such as "line"
 * @param parts the format and the columns, in words
 * @param namedKind what the values are by their column's name or their type, if that says it
 * @param barClose whether the values are prices because they close a bar, and not by their name
 * @param complex whether samples have a quadrature part
 * @param local whether the times name no zone
 * @param capture null unless the file is a radar capture
 */
public record Outline(
    String unit,
    List<String> parts,
    @Nullable InputKind namedKind,
    boolean barClose,
    boolean complex,
    boolean newestFirst,
    boolean local,
    TimeScale timeScale,
    @Nullable CaptureShape capture) {}
