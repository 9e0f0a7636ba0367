package devsoa.main.restart;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import devsoa.main.history.LiveInput;
import devsoa.main.history.Recovery;

/** A line of a run's journal, after the request. The JSON names are a released format. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = JournalEntry.Injected.class, name = "input"),
  @JsonSubTypes.Type(value = JournalEntry.Warned.class, name = "warning"),
  @JsonSubTypes.Type(value = JournalEntry.Recovered.class, name = "recovery"),
  @JsonSubTypes.Type(value = JournalEntry.Drew.class, name = "draw"),
  @JsonSubTypes.Type(value = JournalEntry.CalledUnrepeatable.class, name = "unrepeatable")
})
public sealed interface JournalEntry {
  /** An input was injected into the live run. */
  record Injected(LiveInput input) implements JournalEntry {}

  /** A warning was written to the event log. */
  record Warned(String text) implements JournalEntry {}

  /** The run went on after losing servers. */
  record Recovered(Recovery recovery) implements JournalEntry {}

  /** The model drew a random number that the run's seed decides. */
  record Drew() implements JournalEntry {}

  /** The model made a call whose result the seed does not decide. */
  record CalledUnrepeatable(String call) implements JournalEntry {}
}
