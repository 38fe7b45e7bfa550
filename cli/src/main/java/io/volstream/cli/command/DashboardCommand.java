package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.dashboard.ClusterWatch;
import io.volstream.cli.dashboard.Dashboard;
import io.volstream.cli.dashboard.Trouble;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.terminal.Logs;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.kafka.Topics;
import io.volstream.record.OutputKind;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The output topics in a browser, and the newest forecasts over HTTP. */
@Command(
    name = "dashboard",
    description =
        "Follows the output topics live in a browser, and answers HTTP lookups of the newest forecasts, until Ctrl-C. It prints its address once it is ready.",
    footer = "  volstream dashboard --set kafka.bootstrap-servers=localhost:9092")
public final class DashboardCommand extends BaseCommand {
  private static final long RECENT_MESSAGES = 100_000;
  private static final List<Trouble.Kind> STARTING = List.of(Trouble.Kind.STARTING);

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
  private int port = 8780;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address or name to listen on. There is no login. Default: ${DEFAULT-VALUE}.")
  private String host = Dashboard.LOOPBACK;

  @Option(
      names = "--patience",
      paramLabel = "DURATION",
      description =
          "How long the job may show no sign of work before that is reported. Give it several checkpoint intervals. Default: 10s.")
  private Duration patience = Dashboard.PATIENCE;

  @Mixin private SettingsOptions options;

  @Override
  @SuppressWarnings("try") // The watch works by itself until it is closed.
  void run() throws Exception {
    Settings settings = options.load();
    try (Dashboard dashboard = listen()) {
      dashboard.setReadingOldContributions(true);
      Map<OutputKind, String> topics = Topics.toFollow(settings);
      Topics.createMissing(settings, Side.OUTPUT, topics.values());
      try (StopSignal stop = new StopSignal();
          OutputFollower follower = new OutputFollower(settings, topics, false);
          ClusterWatch watch = dashboard.watch(settings)) {
        follower.rewind(RECENT_MESSAGES);
        List<Trouble.Kind> known = STARTING;
        boolean rereading = true;
        while (!stop.isRequested()) {
          follower.poll(
              (kind, message) -> dashboard.add(kind, message.value(), message.timestamp()));
          rereading = rereading && follower.isRereading(OutputKind.CONTRIBUTIONS);
          dashboard.setReadingOldContributions(rereading);
          known = noteChanges(dashboard, known);
        }
      }
    }
  }

  /** Tells of the faults if their kinds are not the known ones, and returns their kinds. */
  private List<Trouble.Kind> noteChanges(Dashboard dashboard, List<Trouble.Kind> known) {
    List<Trouble> faults =
        dashboard.problems().stream().filter(problem -> problem.kind().isFault()).toList();
    List<Trouble.Kind> kinds = faults.stream().map(Trouble::kind).toList();
    if (kinds.equals(known) || kinds.equals(STARTING)) {
      return known;
    }
    if (known.equals(STARTING)) {
      out().println(dashboard.address());
      out().flush();
      if (!dashboard.isOnLoopback()) {
        note("whoever can reach " + host + " can read the results: there is no login");
      }
      note("the dashboard is ready; Ctrl-C stops it");
    } else if (faults.isEmpty()) {
      note("the trouble is over");
    }
    faults.forEach(
        fault -> note("since " + Instant.ofEpochMilli(fault.since()) + ": " + fault.message()));
    return kinds;
  }

  private Dashboard listen() throws IOException {
    try {
      return new Dashboard(host, port, patience);
    } catch (SocketException | IllegalArgumentException e) {
      throw wrongCall(
          "cannot listen on port %d of %s (%s); choose another with --port or --host"
              .formatted(port, host, e.getMessage()));
    }
  }

  @Override
  Logs logs() {
    return Logs.ERRORS;
  }
}
