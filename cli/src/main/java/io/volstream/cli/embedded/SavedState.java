package io.volstream.cli.embedded;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.IncrementalKeyedStateHandle.HandleAndLocalPath;
import org.apache.flink.runtime.state.IncrementalRemoteKeyedStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.StateObject;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint or a savepoint on disk. Flink stores no checksums, so it would restore a garbled
 * number without a word, and it tries a file that is cut short again and again.
 *
 * @param number Flink's count of checkpoints, which goes on across restores
 */
record SavedState(Path directory, long number, List<Piece> pieces) {
  static final String METADATA = "_metadata";

  /**
   * One of the files that the metadata names.
   *
   * @param task the operator and subtask that wrote it, as Flink's errors name them
   */
  record Piece(Path file, long size, String task, boolean keyed) {}

  /**
   * Reads the metadata, and checks that every file is there and whole.
   *
   * @param checksums by the files' paths from the directory; a file may have none
   * @throws FileSystemException with the first file that is damaged
   */
  static SavedState open(Path directory, Map<String, Long> checksums) throws IOException {
    Path metadata = directory.resolve(METADATA);
    check(metadata, 1, checksums.get(METADATA));
    SavedState state;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(metadata)))) {
      CheckpointMetadata read =
          Checkpoints.loadCheckpointMetadata(
              in, SavedState.class.getClassLoader(), "file://" + directory);
      state = new SavedState(directory, read.getCheckpointId(), piecesOf(read));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A garbled length makes Flink ask for an array of that size.
      throw damaged(metadata, "cut short or garbled (" + e + ")");
    }
    for (Piece piece : state.pieces) {
      check(piece.file, piece.size, checksums.get(state.name(piece.file)));
    }
    return state;
  }

  private static List<Piece> piecesOf(CheckpointMetadata metadata) {
    List<Piece> pieces = new ArrayList<>();
    for (OperatorState operator : metadata.getOperatorStates()) {
      for (var subtask : operator.getSubtaskStates().entrySet()) {
        String task =
            "%s_(%s/%s)"
                .formatted(
                    operator.getOperatorID(), subtask.getKey() + 1, operator.getParallelism());
        for (StateObject state : subtask.getValue().getDiscardables()) {
          boolean keyed = state instanceof KeyedStateHandle;
          for (StreamStateHandle stream : streams(state).toList()) {
            stream
                .maybeGetPath()
                .map(file -> new Piece(Path.of(file.getPath()), stream.getStateSize(), task, keyed))
                .ifPresent(pieces::add);
          }
        }
      }
    }
    return pieces;
  }

  private static Stream<StreamStateHandle> streams(StateObject state) {
    if (state instanceof IncrementalRemoteKeyedStateHandle rocksDb) {
      return Stream.concat(
          Stream.of(rocksDb.getMetaDataStateHandle()),
          Stream.concat(rocksDb.getSharedState().stream(), rocksDb.getPrivateState().stream())
              .map(HandleAndLocalPath::getHandle));
    }
    return state instanceof StreamStateHandle stream ? Stream.of(stream) : Stream.empty();
  }

  private static void check(Path file, long size, @Nullable Long checksum) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw damaged(file, "missing");
    }
    if (Files.size(file) < size) {
      throw damaged(file, "cut short");
    }
    if (checksum != null && checksum != FileUtils.checksumCRC32(file.toFile())) {
      throw damaged(file, "not as it was written");
    }
  }

  static FileSystemException damaged(Path file, String how) {
    return new FileSystemException(file.toString(), null, "this file of the job's state is " + how);
  }

  /**
   * The file of which Flink's trace of a failed restore speaks, or the folder if that is unclear.
   */
  Path culprit(String trace) {
    boolean keyed = trace.contains("keyed state backend");
    List<Piece> suspects =
        pieces.stream()
            .filter(piece -> piece.keyed == keyed && trace.contains(piece.task))
            .toList();
    return suspects.size() == 1 ? suspects.get(0).file : directory;
  }

  Stream<Path> files() {
    return Stream.concat(Stream.of(directory.resolve(METADATA)), pieces.stream().map(Piece::file));
  }

  /**
   * The files' checksums.
   *
   * @param earlier those of the checkpoint before, with which this one may share files
   */
  Map<String, Long> checksums(Map<String, Long> earlier) throws IOException {
    Map<String, Long> checksums = new TreeMap<>();
    for (Path file : files().toList()) {
      Long known = file.startsWith(directory) ? null : earlier.get(name(file));
      checksums.put(name(file), known != null ? known : FileUtils.checksumCRC32(file.toFile()));
    }
    return checksums;
  }

  private String name(Path file) {
    return directory.relativize(file).toString();
  }
}
