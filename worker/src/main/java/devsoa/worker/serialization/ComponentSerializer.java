package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.worker.codeanalysis.FieldUsage;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.serialization.ObjectGraphWriter.Scope;
import devsoa.worker.sharedstate.PartitionManifest;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The byte formats of components and values. A set of components is written as its hierarchy
 * ({@link HierarchyCodec}), then a class or a stand-in for each component that needs one, then the
 * state of those that are not stand-ins. Components refer to each other by position, so none is
 * written twice.
 */
final class ComponentSerializer {
  private static final int ABSENT = 0;
  private static final int STAND_IN = 1;
  private static final int WITH_STATE = 2;

  private final ClassLayoutCache layouts;
  private final ObjectGraphWriter writer;
  private final ObjectGraphReader reader;

  record Partition(
      RestoredModel model,
      SharedConstants sharedConstants,
      StateOwnership ownership,
      List<Class<?>> atomicClasses,
      Map<Class<?>, FieldUsage> fieldUsage) {}

  ComponentSerializer(ClassLayoutCache layouts, ModelKryo.Strings strings) {
    this.layouts = layouts;
    writer = new ObjectGraphWriter(layouts, strings);
    reader = new ObjectGraphReader(layouts, strings);
  }

  byte[] packValue(Object value, ModelNetwork network, SharedConstants sharedConstants) {
    return writer.write(Scope.message(network, sharedConstants), out -> writer.writeValue(value));
  }

  Object unpackValue(byte[] bytes, ModelNetwork network, SharedConstants sharedConstants) {
    return reader.read(
        bytes,
        sharedConstants,
        in -> {
          reader.resolveIn(network, List.of());
          return Objects.requireNonNull(reader.readValue());
        });
  }

  /** The state is null for a model that has yet to be initialized. */
  byte[] packPartition(
      ModelNetwork network,
      int server,
      PartitionManifest manifest,
      Map<String, String> properties,
      @Nullable SavedState state) {
    ToIntFunction<Component> form =
        component -> {
          if (component instanceof Atomic atomic) {
            return atomic.partition() == server
                ? WITH_STATE
                : manifest.needsAllStandIns() ? STAND_IN : ABSENT;
          }
          return manifest.coupledWithState().contains(component) ? WITH_STATE : STAND_IN;
        };
    HierarchyCodec hierarchy = new HierarchyCodec(network.root());
    StaticFieldsCodec statics = new StaticFieldsCodec(layouts, manifest.isUnmovableStatic());
    return writer.write(
        new Scope(network, SharedConstants.NONE, packedPositions(hierarchy, form), false, false),
        out -> {
          statics.writeClassNames(out);
          JvmDefaultsCodec.write(out, properties);
          hierarchy.write(out, true);
          writeModels(out, hierarchy, form, manifest.readAtRunTime());
          StaticFieldsCodec.writeFields(out, writer, statics.fields());
          out.writeBoolean(state != null);
          if (state != null) {
            SavedStateCodec.writeHistory(out, network.history());
            SavedStateCodec.write(out, writer, hierarchy, state, server);
          }
          new SharedConstants(manifest.sharedConstants()).write(out, writer);
          StateOwnership.write(out, hierarchy, manifest, server);
          out.writeVarInt(manifest.atomicClasses().size(), true);
          manifest.atomicClasses().forEach(writer::writeClass);
          FieldUsageCodec.write(out, writer, manifest.fieldUsage());
        });
  }

  Partition unpackPartition(byte[] bytes, int server) {
    return reader.read(
        bytes,
        SharedConstants.NONE,
        in -> {
          layouts.classes().skipInitializers(StaticFieldsCodec.readClassNames(in));
          JvmDefaultsCodec.read(in);
          List<Component> components = HierarchyCodec.read(in);
          ModelNetwork network = new ModelNetwork(components.get(0), server);
          readModels(in, network, components);
          StaticFieldsCodec.readFieldNames(in, reader).forEach(reader::readStaticField);
          SavedState state = null;
          if (in.readBoolean()) {
            network.restore(SavedStateCodec.readHistory(in, reader, components.size()));
            state = SavedStateCodec.read(in, reader, components, server);
          }
          return new Partition(
              new RestoredModel(network, state),
              SharedConstants.read(reader),
              StateOwnership.read(in, reader, components),
              reader.readList(reader::readClass),
              FieldUsageCodec.read(in, reader));
        });
  }

  /**
   * Serializes a subtree without the rest of the model.
   *
   * @param withState false to write every component as a stand-in
   */
  byte[] packSubtree(
      Component top,
      ModelNetwork network,
      SharedConstants sharedConstants,
      boolean withState,
      Predicate<Field> readAtRunTime) {
    HierarchyCodec hierarchy = new HierarchyCodec(top);
    ToIntFunction<Component> form = component -> withState ? WITH_STATE : STAND_IN;
    return writer.write(
        new Scope(network, sharedConstants, packedPositions(hierarchy, form), true, false),
        out -> {
          hierarchy.write(out, true);
          writeModels(out, hierarchy, form, readAtRunTime);
        });
  }

  Component unpackSubtree(byte[] bytes, ModelNetwork network, SharedConstants sharedConstants) {
    return reader.read(
        bytes,
        sharedConstants,
        in -> {
          List<Component> components = HierarchyCodec.read(in);
          readModels(in, network, components);
          return components.get(0);
        });
  }

  byte[] packStandalone(StandaloneState state) {
    HierarchyCodec hierarchy = new HierarchyCodec(state.component());
    return writer.write(
        new Scope(null, SharedConstants.NONE, hierarchy::positionOf, true, false),
        out -> {
          StandaloneStateCodec.writeVersion(out);
          hierarchy.write(out, false);
          writeModels(out, hierarchy, component -> WITH_STATE, field -> true);
          StandaloneStateCodec.write(out, writer, hierarchy, state);
        });
  }

  StandaloneState unpackStandalone(byte[] bytes) {
    return reader.read(
        bytes,
        SharedConstants.NONE,
        in -> {
          int version = StandaloneStateCodec.readVersion(in);
          List<Component> components = HierarchyCodec.read(in);
          readModels(in, null, components);
          return StandaloneStateCodec.read(in, reader, components, version);
        });
  }

  private static ToIntFunction<Component> packedPositions(
      HierarchyCodec hierarchy, ToIntFunction<Component> form) {
    return component -> form.applyAsInt(component) == ABSENT ? -1 : hierarchy.positionOf(component);
  }

  private void writeModels(
      Output out,
      HierarchyCodec hierarchy,
      ToIntFunction<Component> form,
      Predicate<Field> readAtRunTime) {
    List<Component> withState = new ArrayList<>();
    for (Component component : hierarchy.components()) {
      Object model = component.model();
      int chosen = model == null ? ABSENT : form.applyAsInt(component);
      out.writeByte(chosen);
      if (model != null && chosen == STAND_IN) {
        writer.writeStandIn(model);
      } else if (model != null && chosen == WITH_STATE) {
        writer.writeClass(model.getClass());
        withState.add(component);
      }
    }
    for (Component component : withState) {
      writeState(writer, layouts, component, readAtRunTime, " cannot leave its server: ");
    }
  }

  /** Writes a component's fields. A failure names the component, followed by {@code cannot}. */
  static void writeState(
      ObjectGraphWriter writer,
      ClassLayoutCache layouts,
      Component component,
      Predicate<Field> readAtRunTime,
      String cannot) {
    Object model = Objects.requireNonNull(component.model());
    try {
      if (!layouts.canMove(model)) {
        throw new UnserializableException("one of its fields is of a class that cannot be loaded");
      }
      writer.writeState(
          model,
          accessor ->
              component instanceof Atomic
                  || layouts.isCoupledState(accessor.field(), readAtRunTime));
    } catch (UnserializableException e) {
      throw new UnserializableException(component.path() + cannot + e.getMessage());
    }
  }

  private void readModels(Input in, @Nullable ModelNetwork network, List<Component> components) {
    reader.resolveIn(network, components);
    List<Component> withState = new ArrayList<>();
    for (Component component : components) {
      int form = in.readByte();
      if (form == STAND_IN) {
        component.setModel(reader.readStandIn(component));
      } else if (form == WITH_STATE) {
        component.setModel(ObjectGraphReader.allocateModel(reader.readClass(), component));
        withState.add(component);
      }
    }
    for (Component component : withState) {
      Object model = Objects.requireNonNull(component.model());
      reader.readState(model);
      if (component instanceof Atomic atomic) {
        KernelBridge.install(atomic, model);
      }
    }
  }
}
