package io.volstream.file.source;

/**
 * A file whose samples are the range cells of one radar.
 *
 * @param byCell whether all pulses of a cell come together, and not all cells of a pulse
 */
public record CaptureShape(String radar, int cells, boolean byCell) {}
