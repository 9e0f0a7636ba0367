package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.serialization.ObjectGraphWriter.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Writes one partition's part of a snapshot, for a {@link SnapshotReader}. No model code runs.
 *
 * <p>The head has what the reader needs from all partitions before it reads any object: the
 * initialized classes, and the class of each component. The body has the static fields, the
 * components' fields and the {@link SavedState}. The first partition adds what all have in common:
 * the hierarchy, the shared constants, and the state that no other partition owns.
 */
final class SnapshotWriter {
  private final ClassLayoutCache layouts;
  private final ModelNetwork network;
  private final StateOwnership ownership;
  private final ObjectGraphWriter writer;
  private final HierarchyCodec hierarchy;
  private final boolean isFirst;

  SnapshotWriter(ClassLayoutCache layouts, ModelNetwork network, StateOwnership ownership) {
    this.layouts = layouts;
    this.network = network;
    this.ownership = ownership;
    writer = new ObjectGraphWriter(layouts, ModelKryo.Strings.AS_THEY_ARE);
    hierarchy = new HierarchyCodec(network.root());
    isFirst = network.localPartition() == 0;
  }

  byte[] write(SharedConstants constants, Map<String, String> properties, SavedState state) {
    List<Component> saved = hierarchy.components().stream().filter(this::isSavedHere).toList();
    StaticFieldsCodec statics = new StaticFieldsCodec(layouts, field -> false);
    return writer.write(
        Scope.snapshot(isFirst ? SharedConstants.NONE : constants, hierarchy::positionOf),
        out -> {
          BuildIdentity.write(out);
          statics.writeClassNames(out);
          JvmDefaultsCodec.write(out, properties);
          if (isFirst) {
            hierarchy.write(out, true);
          }
          writeModelClasses(out, saved);
          if (isFirst) {
            SavedStateCodec.writeHistory(out, network.history());
            constants.write(out, writer);
          }
          writeStatics(out, statics, this::isUnownedAndNew);
          writeStatics(out, statics, each -> isFirst || ownership.owns(each.field()));
          saved.forEach(this::writeModel);
          SavedStateCodec.write(out, writer, hierarchy, state, network.localPartition());
        });
  }

  /** A coupled model that was added since the placement has its state where its atomics run. */
  private boolean isSavedHere(Component component) {
    if (component instanceof Atomic atomic) {
      return network.isLocal(atomic);
    }
    if (component.model() == null) {
      return false;
    }
    return isFirst
        || ownership.coupledModels().contains(component)
        || (component.id() >= network.originalSize()
            && component.atomics().stream().limit(1).anyMatch(network::isLocal));
  }

  /** Whether the field's class was initialized here, so that the first partition may lack it. */
  private boolean isUnownedAndNew(FieldAccessor accessor) {
    Class<?> type = accessor.field().getDeclaringClass();
    return !isFirst
        && !ownership.owns(accessor.field())
        && layouts.classes().owns(type)
        && !layouts.classes().skipsInitializer(type);
  }

  private void writeModelClasses(Output out, List<Component> saved) {
    Map<Class<?>, Integer> numbers = new HashMap<>();
    out.writeVarInt(saved.size(), true);
    for (Component component : saved) {
      Class<?> type = Objects.requireNonNull(component.model()).getClass();
      out.writeVarInt(hierarchy.positionOf(component), true);
      out.writeVarInt(numbers.getOrDefault(type, numbers.size()), true);
      if (numbers.putIfAbsent(type, numbers.size()) == null) {
        out.writeString(type.getName());
      }
    }
  }

  private void writeStatics(
      Output out, StaticFieldsCodec statics, Predicate<FieldAccessor> selected) {
    StaticFieldsCodec.writeFields(out, writer, statics.fields().stream().filter(selected).toList());
  }

  private void writeModel(Component component) {
    ComponentSerializer.writeState(writer, layouts, component, field -> true, " cannot be saved: ");
  }
}
