package io.volstream.cli.embedded;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.settings.Texts;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.api.common.JobID;
import org.jspecify.annotations.Nullable;

/** The checkpoints and savepoints of one job, held by one process at a time. */
public final class StateDirectory implements AutoCloseable {
  private static final String LEDGER = "ledger.json";

  /** A savepoint has its checksums in its own folder, so that a copy has them too. */
  private static final String CHECKSUMS = "_checksums.json";

  private static final String CHECKPOINT = "chk-";
  private static final String SAVEPOINT = "savepoint-";
  private static final int KEPT_SAVEPOINTS = 2;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path path;
  private final FileChannel lock;
  private Ledger ledger = new Ledger();

  /**
   * The state that a job starts from.
   *
   * @param named whether the user chose it
   * @param disposable whether Flink may delete it once it has made a newer one
   */
  record Origin(SavedState state, boolean named, boolean disposable) {}

  public StateDirectory(Path path) throws IOException {
    this.path = Files.createDirectories(path).toRealPath();
    lock =
        FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new FileSystemException(
          path.toString(),
          null,
          "another job is using this directory; stop it first, or give this one a job.name and a directory of its own");
    }
  }

  /** Flink's paths are not URIs: they take no percent escapes. */
  String location() {
    return "file://" + path;
  }

  /** The checkpoint or savepoint that the next start goes on from. */
  public Optional<Path> newest() throws IOException {
    return origin(null).map(origin -> origin.state.directory());
  }

  /**
   * The named state, or else the newest.
   *
   * @throws FileSystemException with a file of it that is damaged, and what to do
   */
  Optional<Origin> origin(@Nullable Path named) throws IOException {
    try {
      readLedger(named == null);
      if (named != null) {
        return Optional.of(new Origin(open(named), true, false));
      }
      return newestState().map(state -> new Origin(state, false, isOwnCheckpoint(state)));
    } catch (FileSystemException e) {
      throw new FileSystemException(e.getFile(), null, e.getReason() + ". " + advice(null));
    }
  }

  private void readLedger(boolean needed) throws FileSystemException {
    Path file = path.resolve(LEDGER);
    try {
      ledger = Files.exists(file) ? JSON.readValue(file.toFile(), Ledger.class) : new Ledger();
    } catch (IOException e) {
      if (needed) {
        throw SavedState.damaged(file, "cut short or garbled");
      }
    }
  }

  private Optional<SavedState> newestState() throws IOException {
    Path newest = ledger.newest == null ? null : path.resolve(ledger.newest);
    long highest = newest == null ? -1 : ledger.number;
    for (Path directory : allStates()) {
      if (!directory.equals(newest) && !ledger.passedOver.contains(name(directory))) {
        long number = open(directory).number();
        if (number > highest) {
          highest = number;
          newest = directory;
        }
      }
    }
    return newest == null ? Optional.empty() : Optional.of(open(newest));
  }

  private List<Path> allStates() throws IOException {
    try (Stream<Path> files =
        Files.find(path, 3, (file, unused) -> file.endsWith(SavedState.METADATA))) {
      return files.map(Path::getParent).toList();
    }
  }

  private SavedState open(Path directory) throws IOException {
    Map<String, Long> checksums =
        name(directory).equals(ledger.newest) ? ledger.checksums : Map.of();
    Path file = directory.resolve(CHECKSUMS);
    if (Files.exists(file)) {
      try {
        checksums = JSON.readerForMapOf(Long.class).readValue(file.toFile());
      } catch (IOException e) {
        throw SavedState.damaged(file, "cut short or garbled");
      }
    }
    return SavedState.open(directory, checksums);
  }

  private boolean isOwnCheckpoint(SavedState state) {
    return isCheckpoint(state.directory())
        && state
            .files()
            .allMatch(file -> ledger.own.stream().map(path::resolve).anyMatch(file::startsWith));
  }

  private static boolean isCheckpoint(Path directory) {
    return String.valueOf(directory.getFileName()).matches(CHECKPOINT + "\\d+");
  }

  /** Names a savepoint that is intact: one that led to the newest state, or else the latest. */
  private String advice(@Nullable Path unusable) throws IOException {
    List<Path> others = new ArrayList<>(allStates());
    others.sort(Comparator.comparingLong((Path each) -> each.toFile().lastModified()).reversed());
    return Stream.concat(ledger.fallbacks.stream().map(path::resolve), others.stream())
        .filter(each -> !each.equals(unusable) && !isCheckpoint(each) && isIntact(each))
        .findFirst()
        .map(
            intact ->
                "To go on from the last intact savepoint, which writes the results after it again, add --from-savepoint "
                    + intact)
        .orElse(
            "There is no intact savepoint here; name one with --from-savepoint, or delete "
                + path
                + " to start without state");
  }

  private boolean isIntact(Path directory) {
    try {
      open(directory);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Finds the file at fault when Flink cannot restore the newest state. */
  String explainFailedRestore(String trace, String cause) {
    try {
      SavedState state = origin(null).orElseThrow(() -> new IOException(cause)).state;
      return "%s: Flink cannot restore the state (%s). %s"
          .formatted(state.culprit(trace), Texts.oneLine(cause, 200), advice(state.directory()));
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Records a start, so that the next one goes on from it and from no state that it left aside. */
  void begin(JobID job, @Nullable Origin origin) throws IOException {
    ledger.passedOver = allStates().stream().map(this::name).toList();
    if (origin != null) {
      SavedState state = origin.state;
      if (origin.named) {
        ledger.own.removeIf(
            own -> state.files().anyMatch(file -> file.startsWith(path.resolve(own))));
      }
      if (!isCheckpoint(state.directory())) {
        ledger.addFallback(name(state.directory()));
      }
      setNewest(state, name(state.directory()).equals(ledger.newest) ? ledger.checksums : Map.of());
    }
    ledger.own.add(job.toString());
    writeLedger();
  }

  /** Records the checksums of the running job's last checkpoint, if it is new. */
  void seal(JobID job) throws IOException {
    for (File each :
        Objects.requireNonNullElse(
            path.resolve(job.toString()).toFile().listFiles(), new File[0])) {
      Path directory = each.toPath();
      if (isCheckpoint(directory)
          && Long.parseLong(each.getName().substring(CHECKPOINT.length())) > ledger.number) {
        try {
          SavedState state = SavedState.open(directory, Map.of());
          setNewest(state, state.checksums(ledger.checksums));
        } catch (IOException e) {
          // Flink has not completed it yet, or has replaced it already.
          continue;
        }
        writeLedger();
      }
    }
  }

  /** Records the savepoint with which the job has stopped, and deletes what that makes needless. */
  void end(Path savepoint) throws IOException {
    SavedState state = SavedState.open(savepoint, Map.of());
    write(savepoint.resolve(CHECKSUMS), state.checksums(Map.of()));
    setNewest(state, Map.of());
    ledger.addFallback(name(savepoint));
    ledger.own.add(name(savepoint));
    List<String> needless = new ArrayList<>(ledger.own);
    ledger.own.removeIf(own -> !own.startsWith(SAVEPOINT));
    ledger.own.subList(0, Math.max(0, ledger.own.size() - KEPT_SAVEPOINTS)).clear();
    needless.removeAll(ledger.own);
    writeLedger();
    needless.forEach(own -> FileUtils.deleteQuietly(path.resolve(own).toFile()));
  }

  private void setNewest(SavedState state, Map<String, Long> checksums) {
    ledger.newest = name(state.directory());
    ledger.number = state.number();
    ledger.checksums = checksums;
  }

  private void writeLedger() throws IOException {
    write(path.resolve(LEDGER), ledger);
  }

  private static void write(Path file, Object value) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    // Without SYNC, a power cut could keep the move and lose the bytes.
    Files.write(draft, JSON.writeValueAsBytes(value), CREATE, TRUNCATE_EXISTING, SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private String name(Path directory) {
    return (directory.startsWith(path) ? path.relativize(directory) : directory).toString();
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
