package devsoa.client.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RealTimeReportInfo;
import devsoa.client.results.RunStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** A run's report as JSON. */
public final class ReportWriter {

  /** The fast writer gives the same digits on every JDK. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Writes the fields of one object. */
  private interface Fields<T> {
    void write(T item) throws IOException;
  }

  /** A run in logical time has the same fields, so that one script reads both. */
  private static final RealTimeReportInfo NOTHING_LATE =
      new RealTimeReportInfo(0, 0, 0, List.of(), List.of(), List.of(), List.of());

  private final JsonGenerator json;

  private ReportWriter(JsonGenerator json) {
    this.json = json;
  }

  public static void write(RunStatus run, Path file) {
    OutputFileWriter.write(file, text(run).getBytes(UTF_8), "write the report to");
  }

  public static String text(RunStatus run) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      new ReportWriter(json).run(run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void run(RunStatus run) throws IOException {
    json.writeStartObject();
    json.writeStringField("runId", run.runId());
    json.writeStringField("state", run.state().toString());
    FailureInfo failure = run.failure();
    if (failure != null) {
      json.writeStringField("error", failure.message());
    }
    json.writeStringField("root", run.origin().root());
    texts("args", run.origin().args());
    json.writeNumberField("iterations", run.iterations());
    json.writeNumberField("endTime", run.endTime());
    objects(
        "placement",
        run.placement(),
        placed -> {
          json.writeStringField("component", placed.component());
          json.writeStringField("server", placed.server());
        });
    json.writeObjectFieldStart("seconds");
    json.writeNumberField("compile", run.seconds().compile());
    json.writeNumberField("setup", run.seconds().setup());
    json.writeNumberField("simulate", run.seconds().simulate());
    json.writeEndObject();
    texts("warnings", run.warnings());
    texts("notes", run.notes());
    realTime(requireNonNullElse(run.realTime(), NOTHING_LATE));
    json.writeEndObject();
  }

  private void realTime(RealTimeReportInfo health) throws IOException {
    json.writeObjectFieldStart("realTime");
    json.writeNumberField("lateMessages", health.lateMessages());
    json.writeNumberField("expiredMessages", health.expiredMessages());
    json.writeNumberField("missedDeadlines", health.missedDeadlines());
    objects(
        "clocks",
        health.clocks(),
        clock -> {
          json.writeStringField("server", clock.server());
          json.writeNumberField("offset", clock.offset());
          json.writeNumberField("uncertainty", clock.uncertainty());
        });
    objects("lag", health.lag(), this::percentiles);
    objects("latency", health.latency(), this::percentiles);
    objects(
        "incidents",
        health.incidents(),
        incident -> {
          json.writeStringField("kind", incident.kind());
          json.writeStringField("component", incident.component());
          json.writeStringField("port", incident.port());
          json.writeNumberField("time", incident.time());
          json.writeNumberField("by", incident.by());
          if (!incident.sender().isEmpty()) {
            json.writeStringField("sender", incident.sender());
          }
        });
    json.writeEndObject();
  }

  private void percentiles(RealTimeReportInfo.Percentiles delays) throws IOException {
    json.writeStringField("server", delays.server());
    if (delays.to() != null) {
      json.writeStringField("to", delays.to());
    }
    json.writeNumberField("count", delays.count());

    json.writeNumberField("mean", delays.mean());
    json.writeNumberField("p50", delays.p50());
    json.writeNumberField("p90", delays.p90());
    json.writeNumberField("p99", delays.p99());

    json.writeNumberField("p999", delays.p999());
    json.writeNumberField("max", delays.max());
  }

  private <T> void objects(String name, List<T> items, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void texts(String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
