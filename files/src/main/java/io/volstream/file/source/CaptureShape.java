package io.volstream.file.source;

import java.util.OptionalDouble;

/**
 * A file whose samples are the range cells of one radar.
 *
 * @param byCell whether all pulses of a cell come together, and not all cells of a pulse
 * @param frequency the carrier in Hz, if the file states it
 */
public record CaptureShape(String radar, int cells, boolean byCell, OptionalDouble frequency) {}
