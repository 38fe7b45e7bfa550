package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.dashboard.ClusterWatch;
import io.volstream.cli.dashboard.Dashboard;
import io.volstream.cli.demo.Feed;
import io.volstream.cli.demo.LiveView;
import io.volstream.cli.demo.Scenario;
import io.volstream.cli.embedded.EmbeddedFlink;
import io.volstream.cli.embedded.Sandbox;
import io.volstream.cli.kafka.JobPosition;
import io.volstream.cli.kafka.OutputFollower;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.cli.terminal.StopSignal;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.PulseGatherer;
import io.volstream.row.Input;
import io.volstream.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.flink.api.connector.source.Boundedness;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole system on simulated data. */
@Command(
    name = "demo",
    description =
        "Starts Kafka and Flink, feeds them simulated series with planted events, and shows forecasts and detections as they come, here and on a dashboard.",
    footer = "  volstream demo --scenario radar --duration 30s")
public final class DemoCommand extends BaseCommand {
  private static final Duration PAUSE = Duration.ofMillis(100);

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      defaultValue = "market",
      description = "market or radar. Default: ${DEFAULT-VALUE}.")
  private Scenario scenario;

  @Option(
      names = "--duration",
      paramLabel = "DURATION",
      defaultValue = "30s",
      description = "How long the feed runs. Default: ${DEFAULT-VALUE}.")
  private Duration duration;

  @Mixin private SettingsOptions options;

  @Override
  @SuppressWarnings("try") // The watch works by itself until it is closed.
  void run() throws Exception {
    Map<String, String> values = options.values(scenario.defaults());
    note("starting Kafka and Flink");
    try (StopSignal stop = new StopSignal();
        Dashboard dashboard = new Dashboard(Dashboard.LOOPBACK, 0);
        Sandbox sandbox = new Sandbox(values, scenario.radar().isPresent())) {
      dashboard.beginDemo();
      out().println("Dashboard: " + dashboard.address());
      out().flush();
      EmbeddedFlink job = sandbox.startJob(Boundedness.CONTINUOUS_UNBOUNDED);
      while (!job.isRunning()) {
        stop.await(PAUSE);
        stop.throwIfRequested();
      }
      note("the job is running; Ctrl-C stops");
      try (ClusterWatch watch = dashboard.watch(sandbox.settings())) {
        show(sandbox.settings(), job, dashboard, stop);
        dashboard.endDemo();
      }
    }
  }

  private void show(Settings settings, EmbeddedFlink job, Dashboard dashboard, StopSignal stop)
      throws Exception {
    try (SamplePublisher publisher = new SamplePublisher(settings);
        OutputFollower output =
            new OutputFollower(settings, TopicSettings.from(settings).outputs(), true);
        JobPosition position = new JobPosition(settings);
        PulseGatherer pulses =
            scenario.radar().isEmpty()
                ? null
                : new PulseGatherer(
                    scenario.radar().get(), (pulse, number) -> publisher.publishPulse(pulse))) {
      Feed feed = new Feed(scenario, settings, Instant.now());
      feed.publishCalendar(settings, duration);
      LiveView view = new LiveView(scenario, feed, out());
      OutputFollower.Receiver receiver =
          (kind, message) -> {
            view.show(kind, message.value());
            dashboard.add(kind, message.value(), message.timestamp());
          };
      long start = System.nanoTime();
      Duration elapsed = Duration.ZERO;
      while (!job.hasFinished()
          && !stop.isRequested()
          && !out().checkError()
          && (elapsed.compareTo(duration) < 0 || !caughtUp(feed, view, position, publisher))) {
        elapsed = Duration.ofNanos(Math.min(System.nanoTime() - start, duration.toNanos()));
        for (Input sample : feed.until(elapsed)) {
          if (pulses == null) {
            publisher.publish(sample);
          } else {
            pulses.add(sample);
          }
        }
        output.poll(receiver);
      }
      job.stop();
      output.drain(receiver);
      view.printSummary();
    }
  }

  /**
   * Whether the job has read the whole feed. Forecasts show that soonest, but not every setting
   * gives one for each sample; committed offsets always show it, up to ten seconds later.
   */
  private static boolean caughtUp(
      Feed feed, LiveView view, JobPosition position, SamplePublisher publisher) {
    return view.forecasts() >= feed.forecasts() || position.messagesRead() >= publisher.messages();
  }
}
