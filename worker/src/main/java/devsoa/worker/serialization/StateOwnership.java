package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Component;
import devsoa.worker.sharedstate.PartitionManifest;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which static fields and coupled models one partition's atomics may change. Every partition has a
 * copy of them, and a snapshot must hold the copy of the partition that owns them. The first
 * partition's copy counts for whatever no other partition owns.
 *
 * @param staticFields for each field that some partition owns, whether this partition does
 */
record StateOwnership(Map<String, Boolean> staticFields, Set<Component> coupledModels) {
  static final StateOwnership NONE = new StateOwnership(Map.of(), Set.of());

  /** Which partition may change a static field, or what it refers to. */
  enum Owner {
    NOBODY,
    OTHER_PARTITION,
    THIS_PARTITION
  }

  Owner ownerOf(Field staticField) {
    Boolean here = staticFields.get(nameOf(staticField));
    return here == null ? Owner.NOBODY : here ? Owner.THIS_PARTITION : Owner.OTHER_PARTITION;
  }

  /** Fields go by name, so that the reader need not load their classes. */
  static void write(
      Output out, HierarchyCodec hierarchy, PartitionManifest manifest, int partition) {
    out.writeVarInt(manifest.staticOwners().size(), true);
    manifest
        .staticOwners()
        .forEach(
            (field, owner) -> {
              out.writeString(nameOf(field));
              out.writeBoolean(owner == partition);
            });
    Map<Component, Integer> owners = manifest.coupledOwners();
    List<Component> own = owners.keySet().stream().filter(c -> owners.get(c) == partition).toList();
    out.writeVarInt(own.size(), true);
    own.forEach(coupled -> out.writeVarInt(hierarchy.positionOf(coupled), true));
  }

  static StateOwnership read(Input in, ObjectGraphReader reader, List<Component> components) {
    Map<String, Boolean> fields = new HashMap<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      fields.put(in.readString(), in.readBoolean());
    }
    return new StateOwnership(
        fields, Set.copyOf(reader.readList(() -> components.get(in.readVarInt(true)))));
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }
}
