package devsoa.cli.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads reports and traces. */
public final class Json {

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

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

  /** The rows of a JSON Lines file. */
  public static List<JsonNode> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(Json::of).toList();
  }
}
