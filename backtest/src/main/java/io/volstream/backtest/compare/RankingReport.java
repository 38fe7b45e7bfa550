package io.volstream.backtest.compare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.backtest.score.ScoreTable;
import io.volstream.file.source.Words;
import io.volstream.settings.Texts;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** A ranking as a table, as JSON, and as the winner's settings file. */
public final class RankingReport {
  private static final double LEVEL = 0.05;

  private final Ranking ranking;
  private final Ranking.Place best;

  public RankingReport(Ranking ranking) {
    this.ranking = ranking;
    best = ranking.places().get(0);
  }

  public List<String> table() {
    boolean pooled = ranking.keys().size() > 1;
    String row = "%4s %10s %9s %7s %6s" + (pooled ? " %8s %11s" : "%.0s%.0s") + "  %s";
    List<String> lines = new ArrayList<>();
    lines.add(
        row.formatted(
            "rank", "QLIKE", "over best", "DM", "p", "keys won", "behind best", "settings"));
    for (Ranking.Place place : ranking.places()) {
      boolean first = lines.size() == 1;
      lines.add(
          row.formatted(
              lines.size(),
              ScoreTable.number(place.loss(), 4),
              first ? "" : ScoreTable.number(place.loss() - best.loss(), 4),
              first
                  ? ""
                  : place.test().map(test -> ScoreTable.number(test.statistic(), 2)).orElse("-"),
              first
                  ? ""
                  : place.test().map(test -> ScoreTable.number(test.pValue(), 3)).orElse("-"),
              place.keysWon(),
              first ? "" : place.keysBehindBest(),
              Texts.oneLine(place.name(), 300) + (place.rival() ? " (rival)" : "")));
    }
    lines.add("");
    lines.add("Lower is better. DM and p are the Diebold-Mariano test against the best.");
    lines.add(
        "Scored: the same %s of %s."
            .formatted(
                Words.count(ranking.samples(), "sample"),
                Words.count(ranking.keys().size(), "key")));
    lines.add("Left out: " + ranking.leftOut().describe() + ".");
    if (!ranking.leftOut().keys().isEmpty()) {
      lines.add("Keys without a scored sample: " + Words.list(ranking.leftOut().keys()) + ".");
    }
    ranking
        .unranked()
        .forEach(
            (name, reason) ->
                lines.add(
                    "Not ranked: "
                        + Candidate.label(name)
                        + ", as "
                        + Texts.oneLine(reason, 400)
                        + "."));
    lines.add("HAR is fitted to " + ranking.har() + ".");
    lines.add(verdict());
    return lines;
  }

  private String verdict() {
    String winner = ranking.winner().label();
    long near =
        ranking.places().stream()
            .skip(1)
            .filter(place -> place.test().map(test -> test.pValue() >= LEVEL).orElse(true))
            .count();
    return (best.rival()
            ? "The rival " + best.name() + " beats every candidate, of which the best is " + winner
            : "The best is " + winner)
        + (near == 0
            ? "."
            : ". At the 5% level, the test cannot tell "
                + Words.count(near, "other")
                + " from the first.");
  }

  /** All that the winner was given but secrets, risk figures too. Variables stay variables. */
  public String settings() {
    DumperOptions style = new DumperOptions();
    style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
    style.setSplitLines(false);
    style.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    List<NodeTuple> entries = new ArrayList<>();
    ranking
        .winner()
        .shown()
        .forEach((name, text) -> entries.add(new NodeTuple(scalar(name), scalar(text))));
    StringWriter yaml = new StringWriter();
    // No name stands in the comment, since it may hold what YAML does not allow there.
    yaml.write(
        "# The best candidate of volstream compare, with a QLIKE of %s on %s.\n"
            .formatted(
                ScoreTable.number(ranking.winnersPlace().loss(), 4),
                Words.count(ranking.samples(), "sample")));
    if (best.rival()) {
      yaml.write(
          "# The rival %s did better, with %s.\n"
              .formatted(best.name(), ScoreTable.number(best.loss(), 4)));
    }
    for (String name : ranking.winner().withheld()) {
      yaml.write(
          "# Left out, as it may hold a secret: %s\n".formatted(name.replaceAll("[^ -~]", "?")));
    }
    new Yaml(style)
        .serialize(new MappingNode(Tag.MAP, entries, DumperOptions.FlowStyle.BLOCK), yaml);
    return yaml.toString();
  }

  /** With the tag that YAML would give the text, so that numbers need no quotes. */
  private static ScalarNode scalar(String text) {
    return new ScalarNode(
        new Resolver().resolve(NodeId.scalar, text, true),
        text,
        null,
        null,
        DumperOptions.ScalarStyle.PLAIN);
  }

  public String json(List<String> warnings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("samples", ranking.samples());
    ArrayNode places = root.putArray("ranking");
    for (Ranking.Place place : ranking.places()) {
      places
          .addObject()
          .put("name", place.name())
          .put("rival", place.rival())
          .put("qlike", place.loss())
          .put("overBest", place.loss() - best.loss())
          .put("dieboldMariano", place.test().map(LossPanel.Significance::statistic).orElse(null))
          .put("pValue", place.test().map(LossPanel.Significance::pValue).orElse(null))
          .put("keysWon", place.keysWon())
          .put("keysBehindBest", place.keysBehindBest())
          .put("withoutForecast", place.withoutForecast());
    }
    ranking
        .winner()
        .shown()
        .forEach(
            root.putObject("winner")
                    .put("name", ranking.winner().name())
                    .put("beatsRivals", !best.rival())
                    .putObject("settings")
                ::put);
    ranking
        .winner()
        .withheld()
        .forEach(root.withObjectProperty("winner").putArray("withheld")::add);
    Ranking.LeftOut left = ranking.leftOut();
    left.keys()
        .forEach(
            root.putObject("leftOut")
                    .put("withoutForecast", left.withoutForecast())
                    .put("stale", left.stale())
                    .put("unshared", left.unshared())
                    .put("overflowed", left.overflowed())
                    .putArray("keys")
                ::add);
    ranking.unranked().forEach(root.putObject("notRanked")::put);
    root.put("har", ranking.har());
    ObjectNode keys = root.putObject("keys");
    ranking
        .keys()
        .forEach(
            (key, own) ->
                own.losses()
                    .forEach(
                        keys.putObject(key).put("samples", own.samples()).putArray("qlike")::add));
    warnings.forEach(root.putArray("warnings")::add);
    return root.toPrettyString();
  }
}
