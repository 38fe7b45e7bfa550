package io.volstream.file.cell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What stands above a column.
 *
 * @param path the whole name, such as {@code bid.price} for a field of a struct; empty if none
 * @param name the last part of the path if no other column shares it, or else the path
 * @param label the ticker in a second header row, or empty
 * @param partition whether the path of a file gives the cells, which then hold no values
 */
public record Heading(String path, String name, String label, boolean partition) {
  public Heading(String path, String name, String label) {
    this(path, name, label, false);
  }

  public Heading(String name) {
    this(name, name, "");
  }

  /** The headings of fields that may be nested. */
  public static List<Heading> ofPaths(Collection<List<String>> paths) {
    Map<String, Long> uses =
        paths.stream().collect(Collectors.groupingBy(Heading::last, Collectors.counting()));
    List<Heading> headings = new ArrayList<>();
    for (List<String> parts : paths) {
      String path = String.join(".", parts);
      headings.add(
          new Heading(path, uses.getOrDefault(last(parts), 0L) > 1 ? path : last(parts), ""));
    }
    return headings;
  }

  private static String last(List<String> parts) {
    return parts.get(parts.size() - 1);
  }
}
