package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Component;
import devsoa.worker.sharedstate.PartitionManifest;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The static fields and coupled models that one partition's atomics may change. Every partition has
 * a copy of them, and a snapshot must hold this partition's. The first partition's copy counts for
 * whatever no other partition owns.
 */
record StateOwnership(Set<String> staticFields, Set<Component> coupledModels) {
  static final StateOwnership NONE = new StateOwnership(Set.of(), Set.of());

  boolean owns(Field staticField) {
    return staticFields.contains(nameOf(staticField));
  }

  /** Fields go by name, so that the reader need not load their classes. */
  static void write(
      Output out, HierarchyCodec hierarchy, PartitionManifest manifest, int partition) {
    List<Field> fields = ownedBy(partition, manifest.staticOwners());
    out.writeVarInt(fields.size(), true);
    fields.forEach(field -> out.writeString(nameOf(field)));
    List<Component> coupled = ownedBy(partition, manifest.coupledOwners());
    out.writeVarInt(coupled.size(), true);
    coupled.forEach(each -> out.writeVarInt(hierarchy.positionOf(each), true));
  }

  static StateOwnership read(Input in, ObjectGraphReader reader, List<Component> components) {
    return new StateOwnership(
        Set.copyOf(reader.readList(in::readString)),
        Set.copyOf(reader.readList(() -> components.get(in.readVarInt(true)))));
  }

  private static <T> List<T> ownedBy(int partition, Map<T, Integer> owners) {
    return owners.entrySet().stream()
        .filter(entry -> entry.getValue() == partition)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }
}
