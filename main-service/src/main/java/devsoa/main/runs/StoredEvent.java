package devsoa.main.runs;

import org.jspecify.annotations.Nullable;

/** A line of an event log, read back. Which fields it has depends on its kind. */
public record StoredEvent(
    String kind,
    @Nullable Long iteration,
    @Nullable Double time,
    @Nullable String component,
    @Nullable String port,
    @Nullable String value,
    @Nullable Double wall,
    @Nullable String text,
    @Nullable String phase,
    @Nullable Double sigma,
    @Nullable Double by,
    @Nullable String sender) {}
