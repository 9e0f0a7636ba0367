package devsoa.main.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import devsoa.engine.message.Tag;
import devsoa.main.requests.RunSpec;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.main.storage.JsonCodec;
import devsoa.protocol.Recording;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * Encodes the lines of a recording: a header, the entries, and an end. Users keep these files, so
 * every name is spelled out here rather than taken from a class that might be renamed.
 */
public final class RecordingWriter {
  static final String KIND = "devsoa-recording";
  static final int VERSION = 1;

  private RecordingWriter() {}

  /** The first line: the model, and the options that a replay must repeat. */
  public static byte[] header(RunSpec spec, String root) {
    RunOptions options = spec.options();
    ObjectNode line = line(KIND).put("version", VERSION);
    line.put("modelId", spec.modelId()).put("root", root);
    spec.args().forEach(line.putArray("args")::add);
    line.put("seed", options.seed()).put("dropLinkDelays", options.dropLinkDelays());
    new TreeMap<>(options.realActivities()).forEach(line.putObject("realActivities")::put);
    return JsonCodec.toLine(line);
  }

  /** The whole recording that a run replays. */
  public static byte[] ofReplay(RunSpec spec, String root) {
    Recording recording = spec.options().replay().orElseThrow();
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    lines.writeBytes(header(spec, root));
    recording.entries().forEach(entry -> lines.writeBytes(entry(entry)));
    lines.writeBytes(end(recording.endTime()));
    return lines.toByteArray();
  }

  public static byte[] entry(Recording.Entry entry) {
    if (entry instanceof Recording.Input input) {
      return JsonCodec.toLine(input(input));
    }
    if (entry instanceof Recording.Bypassed delay) {
      return JsonCodec.toLine(line("bypassed").put("component", delay.relay()));
    }
    if (entry instanceof Recording.LateChange change) {
      return JsonCodec.toLine(at(line("lateChange"), change.tag()));
    }
    return JsonCodec.toLine(diverted((Recording.Diverted) entry));
  }

  public static byte[] end(double time) {
    return JsonCodec.toLine(line("end").put("time", time));
  }

  /** If a crash or a full disk cut a recording short, ends it at the time of its latest entry. */
  public static void repairTruncated(Path file) throws IOException {
    AppendOnlyLog log = AppendOnlyLog.open(file);
    try {
      DoubleAccumulator latest = new DoubleAccumulator(Math::max, 0);
      Set<String> kinds = new HashSet<>();
      log.scan(
          lines -> {
            for (JsonNode line : JsonCodec.parseLines(lines, JsonNode.class)) {
              kinds.add(line.path("kind").asText());
              latest.accumulate(line.path("time").asDouble());
              latest.accumulate(line.path("delivered").path("time").asDouble());
            }
          });
      if (kinds.contains(KIND) && !kinds.contains("end")) {
        log.append(end(latest.get()));
      }
    } finally {
      log.seal();
    }
  }

  private static ObjectNode input(Recording.Input input) {
    Value value = input.value();
    ObjectNode line = at(line("input"), input.tag());
    line.put("component", input.receiver()).put("port", input.port()).put("value", value.text());
    if (value.kind() != Value.Kind.ENTITY) {
      line.put("type", value.kind().name().toLowerCase(Locale.ROOT));
    }
    if (value.hash() != 0) {
      line.put("hash", value.hash());
    }
    if (value.bytes().length() > 0) {
      line.put("kryo", value.bytes().array());
    }
    return line;
  }

  private static ObjectNode diverted(Recording.Diverted message) {
    boolean expired = message.delivered().isNever();
    ObjectNode line = at(line(expired ? "expired" : "late"), message.sent());
    line.put("sender", message.sender()).put("ordinal", message.ordinal());
    line.put("component", message.receiver()).put("port", message.port());
    if (!expired) {
      at(line.putObject("delivered"), message.delivered());
    }
    return line;
  }

  private static ObjectNode line(String kind) {
    return JsonNodeFactory.instance.objectNode().put("kind", kind);
  }

  private static ObjectNode at(ObjectNode node, Tag tag) {
    return node.put("time", tag.time()).put("microstep", tag.microstep());
  }
}
