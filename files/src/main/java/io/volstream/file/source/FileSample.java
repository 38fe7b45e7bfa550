package io.volstream.file.source;

import io.volstream.row.Input;

/**
 * A sample, and where its file has it.
 *
 * @param position its line, row or pulse, from 1
 */
public record FileSample(Input sample, long position) {}
