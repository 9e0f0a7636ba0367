package devsoa.main.recording;

import static devsoa.protocol.OpaqueBytes.EMPTY;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import devsoa.engine.message.Tag;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.storage.JsonCodec;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Recording;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.protocol.Value.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads what {@link RecordingWriter} wrote, also after a user has edited it. */
public final class RecordingReader {
  /** The model that the recorded run was started with. */
  public record RecordedModel(String modelId, String root, List<String> args) {}

  private final List<String> lines;
  private int lineNumber;

  private RecordingReader(List<String> lines) {
    this.lines = lines;
  }

  /**
   * Sets {@code options} to replay a recording: its entries, its end time unless the options end
   * sooner, and the options in its header.
   *
   * @throws RequestRefusedException naming the line that is wrong
   */
  public static RecordedModel readInto(RunOptions.Builder options, byte[] file) {
    return new RecordingReader(decode(file).lines().toList()).read(options);
  }

  /** UTF-8, or UTF-16 with a byte-order mark, which redirection in PowerShell produces. */
  private static String decode(byte[] file) {
    boolean utf16 = file.length > 1 && (file[0] & 0xfe) == 0xfe && (file[1] & 0xfe) == 0xfe;
    Charset charset = utf16 ? UTF_16 : UTF_8;
    CharBuffer text = CharBuffer.allocate(file.length);
    boolean damaged = charset.newDecoder().decode(ByteBuffer.wrap(file), text, true).isError();
    String decoded = text.flip().toString();
    if (damaged) {
      throw RequestRefusedException.usage(
          "Line %d of the recording is not %s: save the file as UTF-8."
              .formatted((decoded + ".").lines().count(), charset));
    }
    return decoded.startsWith("\ufeff") ? decoded.substring(1) : decoded;
  }

  private RecordedModel read(RunOptions.Builder options) {
    if (!hasNextLine()) {
      throw RequestRefusedException.usage(
          "The recording is empty: give the file that a real-time run recorded.");
    }
    RecordedModel model = readHeader(nextLine(), options);
    List<Recording.Entry> entries = new ArrayList<>();
    while (hasNextLine()) {
      JsonNode line = nextLine();
      if (text(line, "kind").equals("end")) {
        double endTime = time(line);
        if (hasNextLine()) {
          lineNumber++;
          throw errorInLine("comes after its end");
        }
        options.replay = Optional.of(new Recording(entries, endTime));
        options.until = Math.min(options.until, endTime);
        return model;
      }
      entries.add(entry(line));
    }
    throw errorInLine("is its last, but is not of kind \"end\": the file was cut short");
  }

  private boolean hasNextLine() {
    while (lineNumber < lines.size() && lines.get(lineNumber).isBlank()) {
      lineNumber++;
    }
    return lineNumber < lines.size();
  }

  private JsonNode nextLine() {
    try {
      JsonNode line = JsonCodec.parseTree(lines.get(lineNumber++));
      if (!line.isObject()) {
        throw new IOException("not an object");
      }
      return line;
    } catch (IOException e) {
      throw errorInLine("is not one JSON object");
    }
  }

  private RecordedModel readHeader(JsonNode line, RunOptions.Builder options) {
    if (!RecordingWriter.KIND.equals(line.path("kind").textValue())) {
      throw errorInLine("is not a recording's header: give the file that a real-time run recorded");
    }
    int version = nonNegativeInt(line, "version");
    if (version != RecordingWriter.VERSION) {
      throw errorInLine("says version " + version + ", which needs another release of devsoa");
    }
    Predicate<JsonNode> strings =
        list -> list.isArray() && list.valueStream().allMatch(JsonNode::isTextual);
    Predicate<JsonNode> switches =
        map -> map.isObject() && map.valueStream().allMatch(JsonNode::isBoolean);
    List<String> args =
        field(line, "args", "a list of strings", strings)
            .valueStream()
            .map(JsonNode::textValue)
            .toList();
    options.realActivities = new HashMap<>();
    field(line, "realActivities", "true or false by name", switches)
        .forEachEntry((name, real) -> options.realActivities.put(name, real.booleanValue()));
    RecordedModel model = new RecordedModel(text(line, "modelId"), text(line, "root"), args);
    options.seed =
        field(line, "seed", "a whole number", n -> n.isIntegralNumber() && n.canConvertToLong())
            .longValue();
    options.dropLinkDelays =
        field(line, "dropLinkDelays", "true or false", JsonNode::isBoolean).booleanValue();

    return model;
  }

  private Recording.Entry entry(JsonNode line) {
    String kind = text(line, "kind");
    if (kind.equals("bypassed")) {
      return new Recording.Bypassed(text(line, "component"));
    }
    if (kind.equals("lateChange")) {
      return new Recording.LateChange(tag(line));
    }
    if (!List.of("input", "late", "expired").contains(kind)) {
      throw errorInLine(
          "is of kind \"" + kind + "\", and not input, late, expired, lateChange, bypassed or end");
    }
    Tag tag = tag(line);
    String receiver = text(line, "component");
    String port = text(line, "port");
    if (kind.equals("input")) {
      return new Recording.Input(tag, receiver, port, value(line));
    }
    Tag delivered =
        kind.equals("expired")
            ? Tag.NEVER
            : tag(field(line, "delivered", "a time and a microstep", JsonNode::isObject));
    if (delivered.isBefore(tag)) {
      throw errorInLine("has a message delivered before it was sent");
    }
    return new Recording.Diverted(
        tag, text(line, "sender"), nonNegativeInt(line, "ordinal"), receiver, port, delivered);
  }

  private Value value(JsonNode line) {
    String text = text(line, "value");
    int hash =
        line.has("hash") ? field(line, "hash", "a whole number", JsonNode::isInt).intValue() : 0;
    String type = line.has("type") ? text(line, "type") : "entity";
    try {
      return switch (type) {
        case "entity" -> new Value(Kind.ENTITY, text, hash, EMPTY);
        case "double" -> new Value(Kind.DOUBLE, Double.valueOf(text).toString(), hash, EMPTY);
        case "integer" -> new Value(Kind.INTEGER, Integer.valueOf(text).toString(), hash, EMPTY);
        case "object" -> {
          byte[] kryo = Base64.getDecoder().decode(text(line, "kryo"));
          yield new Value(Kind.OBJECT, text, hash, new OpaqueBytes(kryo));
        }
        default -> throw errorInLine("has a \"type\" other than entity, double, integer or object");
      };
    } catch (IllegalArgumentException e) {
      throw errorInLine("has a value that is no " + type);
    }
  }

  private Tag tag(JsonNode node) {
    return new Tag(time(node), nonNegativeInt(node, "microstep"));
  }

  private double time(JsonNode node) {
    Predicate<JsonNode> valid =
        n -> n.isNumber() && Double.isFinite(n.doubleValue()) && n.doubleValue() >= 0;
    return field(node, "time", "a number from 0", valid).doubleValue();
  }

  private int nonNegativeInt(JsonNode node, String name) {
    return field(node, name, "a whole number from 0", n -> n.isInt() && n.intValue() >= 0)
        .intValue();
  }

  private String text(JsonNode node, String name) {
    return field(node, name, "a string", JsonNode::isTextual).textValue();
  }

  private JsonNode field(JsonNode node, String name, String what, Predicate<JsonNode> valid) {
    JsonNode field = node.path(name);
    if (!valid.test(field)) {
      throw errorInLine("needs \"" + name + "\" as " + what);
    }
    return field;
  }

  private RequestRefusedException errorInLine(String what) {
    return RequestRefusedException.usage("Line " + lineNumber + " of the recording " + what + ".");
  }
}
