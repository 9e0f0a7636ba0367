package devsoa.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads reports and traces. */
public final class JsonOutput {

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonOutput() {}

  public static JsonNode of(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode in(Path file) throws IOException {
    return of(Files.readString(file));
  }

  /** The rows of a trace, less the columns that only logical or only real time has. */
  public static List<String> events(List<JsonNode> rows) {
    return rows.stream()
        .map(row -> Stream.of("time", "component", "port", "value").map(row::get).toList())
        .map(List::toString)
        .toList();
  }

  /** The rows of a JSON Lines file. */
  public static List<JsonNode> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(JsonOutput::of).toList();
  }
}
