package devsoa.main.history;

import java.nio.file.Path;
import java.util.List;

/**
 * The state of a model between two steps. Only a worker decodes the file, and only a worker of the
 * build and JDK that wrote it.
 *
 * @param inputCount how many of the run's live inputs had been injected
 * @param digest of the output up to {@code position}
 * @param servers the server of each partition; empty if the model is to be placed anew
 */
public record Snapshot(
    Path file, Position position, int inputCount, OutputMark.Digest digest, List<String> servers) {
  /** The start of the name of each snapshot in a run's folder. */
  public static final String FILE_PREFIX = "snapshot-";
}
