package io.volstream.pipeline.forecast;

import io.volstream.calendar.Calendar;
import java.util.List;

/**
 * What an engine is given beside its settings.
 *
 * @param horizons the labels of those that keys report to their baskets
 */
public record Knowledge(Calendar calendar, List<String> horizons) {
  public static Knowledge none() {
    return new Knowledge(new Calendar(), List.of());
  }
}
