package devsoa.main.restart;

import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far an unfinished run has come. It is stored again at each change, and the names of its
 * fields are a released format.
 */
final class RestartState {
  static final int FORMAT = 1;

  public int format = FORMAT;

  /** The length and the CRC-32C of the part of the journal that belongs to this state. */
  public long journalBytes;

  public long journalChecksum;

  public OutputSizes sizes = OutputSizes.NONE;
  public OutputMark shown = OutputMark.NONE;
  public Position position = Position.START;
  public @Nullable StoredSnapshot snapshot;
  public List<String> servers = List.of();
  public boolean paused;
  public boolean watching;

  /** True from when the run leaves the queue until the server stops in order. */
  public boolean executing;

  /** How often the server has crashed while the run was executing. */
  public int crashes;

  /** How many of those crashes came after the run last made progress. */
  public int crashesWithoutProgress;
}
