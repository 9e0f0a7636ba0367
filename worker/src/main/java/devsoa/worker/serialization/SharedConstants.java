package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Output;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Numbers the immutable objects that several servers hold, such as a {@code static final} entity.
 * They are sent by number, so that {@code ==} on the receiver matches its own instance.
 */
final class SharedConstants {
  static final SharedConstants NONE = new SharedConstants(List.of());

  private final List<Object> objects;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

  SharedConstants(List<Object> objects) {
    this.objects = objects;
    for (Object object : objects) {
      numbers.put(object, numbers.size());
    }
  }

  void write(Output out, ObjectGraphWriter writer) {
    out.writeVarInt(objects.size(), true);
    objects.forEach(writer::writeValue);
  }

  static SharedConstants read(ObjectGraphReader reader) {
    return new SharedConstants(reader.readList(() -> reader.readValue(Object.class)));
  }

  /** The number of a shared constant; negative for any other object. */
  int numberOf(Object object) {
    return objects.isEmpty() ? -1 : numbers.getOrDefault(object, -1);
  }

  Object get(int number) {
    return objects.get(number);
  }
}
