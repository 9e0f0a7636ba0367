package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.worker.codeanalysis.FieldUsage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes and reads the {@link FieldUsage} of each class of atomics. */
final class FieldUsageCodec {
  private FieldUsageCodec() {}

  static void write(Output out, ObjectGraphWriter writer, Map<Class<?>, FieldUsage> usageByClass) {
    out.writeVarInt(usageByClass.size(), true);
    usageByClass.forEach(
        (type, usage) -> {
          writer.writeClass(type);
          for (Set<String> fields : List.of(usage.read(), usage.changed(), usage.temporary())) {
            out.writeVarInt(fields.size(), true);
            fields.forEach(out::writeString);
          }
        });
  }

  static Map<Class<?>, FieldUsage> read(Input in, ObjectGraphReader reader) {
    Map<Class<?>, FieldUsage> usageByClass = new HashMap<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      Class<?> type = reader.readClass();
      Set<String> read = Set.copyOf(reader.readList(in::readString));
      Set<String> changed = Set.copyOf(reader.readList(in::readString));
      Set<String> temporary = Set.copyOf(reader.readList(in::readString));
      usageByClass.put(type, new FieldUsage(read, changed, temporary));
    }
    return usageByClass;
  }
}
