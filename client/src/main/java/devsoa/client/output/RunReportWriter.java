package devsoa.client.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import devsoa.client.results.RealTimeReportInfo;
import devsoa.client.results.RunStatus;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Writes the {@code --report} file: the fields of a {@link RunStatus} as JSON, in their order. */
public final class RunReportWriter {
  /** The fast double writer gives the same digits on every JDK. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
          .build();

  /** A run in logical time reports the same fields, so that one script reads both kinds of run. */
  private static final RealTimeReportInfo NOTHING_LATE =
      new RealTimeReportInfo(0, 0, 0, List.of(), List.of(), List.of(), List.of());

  private RunReportWriter() {}

  public static void write(RunStatus run, Path file) {
    OutputFileWriter.write(file, text(run).getBytes(UTF_8), "write the report to");
  }

  public static String text(RunStatus run) {
    ObjectNode report = JSON.valueToTree(run);
    report.putIfAbsent("realTime", JSON.valueToTree(NOTHING_LATE));
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    try {
      return JSON.writer(printer).writeValueAsString(report) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
