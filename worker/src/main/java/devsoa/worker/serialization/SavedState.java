package devsoa.worker.serialization;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.InjectedValue;
import devsoa.engine.logical.ScheduledInput;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;
import devsoa.protocol.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run between two steps that belongs to no component.
 *
 * @param now the tag of the latest step
 * @param activities the names by which the models have chosen activities
 */
public record SavedState(
    Tag now,
    List<PendingInput> inputs,
    List<Reply.LastNumber> lastNumbers,
    List<String> activities,
    List<FileChange> files) {

  /**
   * An input that is scheduled for a later step.
   *
   * @param value the user's text for an injection into a run, and otherwise the object to deliver
   */
  public record PendingInput(
      Tag tag, long senderRank, Component component, String port, Object value) {
    public boolean isInjection() {
      return senderRank == MessageOrigin.OUTSIDE;
    }

    /** Converts an input that a model has sent to an atomic. */
    public static PendingInput fromModel(ScheduledInput input) {
      Object value = input.value().valueFor((Atomic) input.component(), input.port());
      return new PendingInput(
          input.tag(), input.senderRank(), input.component(), input.port(), value);
    }

    /** The inverse of {@link #fromModel}. */
    public ScheduledInput toScheduled() {
      return new ScheduledInput(tag, senderRank, component, port, InjectedValue.of(value));
    }
  }

  /**
   * A file or folder that the model has made, changed or deleted.
   *
   * @param folder an index into the worker's writable folders
   * @param content null unless the kind is FILE
   * @param restored whether the change came with an earlier snapshot, and still stands
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record FileChange(
      int folder, String path, Kind kind, byte @Nullable [] content, boolean restored) {
    /** What is at the path now. */
    public enum Kind {
      FILE,
      FOLDER,
      NOTHING
    }
  }

  /** What one partition needs. Each gets all files, since any of its atomics may append to one. */
  public SavedState forPartition(int partition) {
    List<PendingInput> own =
        inputs.stream()
            .filter(
                input ->
                    input.isInjection() || ((Atomic) input.component()).partition() == partition)
            .toList();
    return partition == 0
        ? new SavedState(now, own, lastNumbers, activities, files)
        : new SavedState(now, own, List.of(), List.of(), files);
  }

  /** This state together with that of another partition. */
  SavedState plus(SavedState other) {
    return new SavedState(
        now,
        concat(inputs, other.inputs),
        concat(lastNumbers, other.lastNumbers),
        concat(activities, other.activities),
        concat(files, other.files));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
