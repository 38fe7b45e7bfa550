package io.volstream.e2e.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Wait;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.legacy.SinkFunction;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;

/** A user's Flink program at parallelism 2 and without Kryo, from a list to lists. */
@SuppressWarnings("deprecation") // The legacy source can wait without keeping state of its own.
final class UserJob implements AutoCloseable {
  private static final AtomicInteger IDS = new AtomicInteger();
  private static final Map<Integer, UserJob> RUNNING = new ConcurrentHashMap<>();

  final StreamExecutionEnvironment environment;

  private final int id = IDS.incrementAndGet();
  private final Queue<Object> results = new ConcurrentLinkedQueue<>();
  private final Queue<Long> timestamps = new ConcurrentLinkedQueue<>();
  private final CountDownLatch sent = new CountDownLatch(1);
  private List<?> input = List.of();
  private boolean endless;

  /** The options are Flink's, as names and values in turn. */
  UserJob(String... options) {
    Configuration all = new Configuration();
    Stream.of(
            "jobmanager.bind-host",
            "taskmanager.bind-host",
            "taskmanager.host",
            "rest.bind-address")
        .forEach(option -> all.setString(option, "127.0.0.1"));
    all.setString("rest.bind-port", "0");
    all.setString("parallelism.default", "2");
    all.setString("pipeline.generic-types", "false");
    for (int i = 0; i < options.length; i += 2) {
      all.setString(options[i], options[i + 1]);
    }
    environment = StreamExecutionEnvironment.getExecutionEnvironment(all);
    RUNNING.put(id, this);
  }

  static UserJob restored(Path savepoint, String... options) {
    return new UserJob(
        Stream.concat(
                Stream.of("execution.state-recovery.path", savepoint.toUri().toString()),
                Stream.of(options))
            .toArray(String[]::new));
  }

  /** One task sends the elements in order, with the Flink timestamps 1, 2, 3 and so on. */
  <T> DataStream<T> source(List<T> elements, TypeInformation<T> type) {
    input = elements;
    return environment.addSource(new Sender<>(id), type);
  }

  <T> void sink(DataStream<T> stream) {
    stream.addSink(new Receiver<>(id));
  }

  void runToTheEnd() throws Exception {
    environment.execute();
  }

  /** Starts the job with an input that does not end, and returns when all of it is sent. */
  JobClient start() throws Exception {
    endless = true;
    JobClient job = environment.executeAsync();
    Wait.forEvent("the input")
        .until(() -> job.getJobStatus().get() == JobStatus.FAILED || sent.getCount() == 0);
    return job;
  }

  Path runToASavepoint(Path directory) throws Exception {
    JobClient job = start();
    // Flink refuses a savepoint until every task runs.
    String savepoint =
        Wait.forEvent("a savepoint")
            .ignoreExceptionsMatching(e -> e.toString().contains("Not all required tasks"))
            .until(
                () ->
                    job.stopWithSavepoint(
                            false, directory.toString(), SavepointFormatType.CANONICAL)
                        .get(),
                path -> true);
    assertThat(savepoint).startsWith("file:");
    return Path.of(savepoint.substring("file:".length()));
  }

  /** Those of one key are in their order. */
  <T> List<T> results(Class<T> type) {
    return results.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Long> timestamps() {
    return new ArrayList<>(timestamps);
  }

  @Override
  public void close() {
    RUNNING.remove(id);
  }

  private static final class Sender<T> implements SourceFunction<T> {
    private static final long serialVersionUID = 1;

    private final int id;
    private volatile boolean cancelled;

    Sender(int id) {
      this.id = id;
    }

    @Override
    @SuppressWarnings("unchecked")
    public void run(SourceContext<T> out) {
      UserJob job = RUNNING.get(id);
      long timestamp = 0;
      for (Object element : job.input) {
        synchronized (out.getCheckpointLock()) {
          out.collectWithTimestamp((T) element, ++timestamp);
        }
      }
      job.sent.countDown();
      Wait.forEvent("the job's stop").until(() -> cancelled || !job.endless);
    }

    @Override
    public void cancel() {
      cancelled = true;
    }
  }

  private record Receiver<T>(int id) implements SinkFunction<T> {
    @Override
    public void invoke(T result, Context context) {
      UserJob job = RUNNING.get(id);
      job.results.add(result);
      if (context.timestamp() != null) {
        job.timestamps.add(context.timestamp());
      }
    }
  }
}
