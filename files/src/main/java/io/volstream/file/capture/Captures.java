package io.volstream.file.capture;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings.IqFormat;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.settings.Setting;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells the formats of captures apart. */
public final class Captures {

  private Captures() {}

  /** The samples, or null if the bytes are no capture. */
  public static @Nullable Source open(InputBytes bytes, ReadOptions options) throws IOException {
    Source source = find(bytes, options);
    ColumnChoice columns = options.columns();
    if (source != null && columns.namesAny()) {
      throw bytes.refusal("a capture has no columns to choose, and no covariates");
    }
    return source;
  }

  private static @Nullable Source find(InputBytes bytes, ReadOptions options) throws IOException {
    if (bytes.startsWith(Npy.MAGIC)) {
      return Npy.open(bytes, options);
    }
    String name = bytes.contentName();
    if (Sigmf.isNamed(name)) {
      return Sigmf.open(bytes, options);
    }
    IqFormat format = options.settings().iqFormat();
    if (format == IqFormat.AUTO) {
      format = byExtension(name);
    }
    if (format == null) {
      return null;
    }
    String type = Setting.word(format);
    Recording recording =
        Recording.untimed(
            "raw little-endian " + type,
            SampleType.ofSigmf(type).orElseThrow(),
            Recording.TO_THE_END,
            1,
            false,
            options.rate());
    return new CaptureSource(bytes, options, recording, bytes.stream(), null);
  }

  /** By the extensions that GNU Radio, UHD and other recorders give to raw I/Q. */
  private static @Nullable IqFormat byExtension(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "cf32", "fc32", "cfile" -> IqFormat.CF32;
      case "cf64", "fc64" -> IqFormat.CF64;
      case "ci16", "cs16", "sc16" -> IqFormat.CI16;
      case "ci8", "cs8" -> IqFormat.CI8;
      case "cu8" -> IqFormat.CU8;
      default -> null;
    };
  }
}
