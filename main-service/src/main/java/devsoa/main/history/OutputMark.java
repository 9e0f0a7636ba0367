package devsoa.main.history;

import com.fasterxml.jackson.annotation.JsonIgnore;
import devsoa.engine.message.Tag;
import devsoa.protocol.EventStamp;

/**
 * The end of the console and trace that a run has shown. The first four components are those of the
 * last event's {@link EventStamp}. One call of a model can give many events with that stamp, so the
 * next three count what has been shown of them.
 *
 * @param rows trace rows and structure changes
 * @param digest of all output up to this mark
 */
public record OutputMark(
    double time,
    int microstep,
    EventStamp.Stage stage,
    long rank,
    long stdoutChars,
    long stderrChars,
    long rows,
    Digest digest) {
  /** The mark of a run that has shown nothing. */
  public static final OutputMark NONE = at(EventStamp.startOf(Tag.START, 0), new Digest(0, 0, 0));

  /**
   * Hashes of standard output and of the trace. Stored checkpoints hold them, so {@link
   * OutputFilter} must compute them alike in every release. Standard error is left out, because a
   * stack trace depends on the placement and on the release.
   *
   * @param tracedFrom the first iteration whose rows count; {@link Long#MAX_VALUE} if none do
   */
  public record Digest(long console, long trace, long tracedFrom) {}

  /** The mark before the first event with this stamp. */
  public static OutputMark at(EventStamp stamp, Digest digest) {
    Tag tag = stamp.tag();
    return new OutputMark(
        tag.time(), tag.microstep(), stamp.stage(), stamp.rank(), 0, 0, 0, digest);
  }

  /** Unlike a record's {@code equals}, this takes no milliseconds to link on its first call. */
  @JsonIgnore
  public boolean isNone() {
    return stamp().compareTo(NONE.stamp()) == 0;
  }

  public EventStamp stamp() {
    return new EventStamp(new Tag(time, microstep), stage, rank, 0, Double.NaN);
  }
}
