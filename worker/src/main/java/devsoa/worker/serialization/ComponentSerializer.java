package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.Composition;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.serialization.ObjectGraphWriter.Scope;
import devsoa.worker.sharedstate.PartitionManifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which components and values cross between servers. A parcel of components holds a
 * {@link HierarchyCodec}, then an empty object or a stand-in for each component that needs one,
 * then the state of the empty ones. Components refer to each other by position, so none is written
 * twice.
 */
final class ComponentSerializer {
  private static final int ABSENT = 0;
  private static final int STAND_IN = 1;
  private static final int WHOLE = 2;

  private final ClassLayoutCache shapes;
  private final ObjectGraphWriter writer;
  private final ObjectGraphReader reader;

  record Partition(ModelNetwork network, SharedConstants landmarks, List<Class<?>> atomicClasses) {}

  ComponentSerializer(ClassLayoutCache shapes) {
    this.shapes = shapes;
    writer = new ObjectGraphWriter(shapes);
    reader = new ObjectGraphReader(shapes);
  }

  byte[] packValue(Object value, ModelNetwork network, SharedConstants landmarks) {
    return writer.write(Scope.message(network, landmarks), out -> writer.value(value));
  }

  Object unpackValue(byte[] bytes, ModelNetwork network, SharedConstants landmarks) {
    return reader.read(
        bytes,
        landmarks,
        in -> {
          reader.resolveIn(network, List.of());
          return Objects.requireNonNull(reader.value());
        });
  }

  byte[] packShare(
      ModelNetwork network,
      int server,
      PartitionManifest manifest,
      Map<String, String> properties) {
    ToIntFunction<Component> form =
        component -> {
          if (component instanceof Atomic atomic) {
            return atomic.server() == server ? WHOLE : manifest.allStandIns() ? STAND_IN : ABSENT;
          }
          return manifest.wholeCoupled().contains(component) ? WHOLE : STAND_IN;
        };
    HierarchyCodec skeleton = new HierarchyCodec(network.root());
    StaticFieldsCodec statics = new StaticFieldsCodec(shapes.classes(), manifest.staysBehind());
    return writer.write(
        new Scope(network, SharedConstants.NONE, members(skeleton, form), false),
        out -> {
          statics.writeClassNames(out);
          JvmDefaultsCodec.write(out, properties);
          skeleton.write(out, true);
          writeModels(out, skeleton, form, manifest.readAtRunTime());
          statics.writeFields(out, writer);
          out.writeVarInt(manifest.landmarks().size(), true);
          manifest.landmarks().forEach(writer::value);
          out.writeVarInt(manifest.atomicClasses().size(), true);
          manifest.atomicClasses().forEach(writer::type);
        });
  }

  Partition unpackShare(byte[] bytes, int here) {
    return reader.read(
        bytes,
        SharedConstants.NONE,
        in -> {
          StaticFieldsCodec.readClassNames(in, shapes.classes());
          JvmDefaultsCodec.read(in);
          List<Component> components = HierarchyCodec.read(in);
          ModelNetwork network = new ModelNetwork(components.get(0), here);
          readModels(in, network, components);
          StaticFieldsCodec.readFields(in, reader);
          List<Object> landmarks = new ArrayList<>();
          for (int left = in.readVarInt(true); left > 0; left--) {
            landmarks.add(Objects.requireNonNull(reader.value()));
          }
          List<Class<?>> atomicClasses = new ArrayList<>();
          for (int left = in.readVarInt(true); left > 0; left--) {
            atomicClasses.add(reader.type());
          }
          return new Partition(network, new SharedConstants(landmarks), atomicClasses);
        });
  }

  /**
   * A subtree by itself.
   *
   * @param network null if the reader will have none
   * @param whole which components go with their state; the others go as stand-ins
   */
  byte[] packSubtree(
      Component top,
      @Nullable ModelNetwork network,
      SharedConstants landmarks,
      Predicate<Component> whole,
      Predicate<FieldAccessor> readAtRunTime) {
    HierarchyCodec skeleton = new HierarchyCodec(top);
    ToIntFunction<Component> form = component -> whole.test(component) ? WHOLE : STAND_IN;
    return writer.write(
        new Scope(network, landmarks, members(skeleton, form), true),
        out -> {
          skeleton.write(out, network != null);
          writeModels(out, skeleton, form, readAtRunTime);
        });
  }

  Component unpackSubtree(byte[] bytes, @Nullable ModelNetwork network, SharedConstants landmarks) {
    Function<Input, Component> content =
        in -> {
          List<Component> components = HierarchyCodec.read(in);
          readModels(in, network, components);
          return components.get(0);
        };
    return reader.read(bytes, landmarks, content);
  }

  private static ToIntFunction<Component> members(
      HierarchyCodec skeleton, ToIntFunction<Component> form) {
    return component -> form.applyAsInt(component) == ABSENT ? -1 : skeleton.positionOf(component);
  }

  private void writeModels(
      Output out,
      HierarchyCodec skeleton,
      ToIntFunction<Component> form,
      Predicate<FieldAccessor> readAtRunTime) {
    List<Component> whole = new ArrayList<>();
    for (Component component : skeleton.components()) {
      Object model = component.model();
      int chosen = model == null ? ABSENT : form.applyAsInt(component);
      out.writeByte(chosen);
      if (model != null && chosen == STAND_IN) {
        writer.likeness(model);
      } else if (model != null && chosen == WHOLE) {
        writer.type(model.getClass());
        whole.add(component);
      }
    }
    // A built model asks the kernel for its children, so its own list of them stays behind.
    Predicate<FieldAccessor> ofCoupled =
        slot ->
            shapes.classes().owns(slot.field().getDeclaringClass())
                ? readAtRunTime.test(slot)
                : slot.field().getType() != Composition.class;
    for (Component component : whole) {
      Object model = Objects.requireNonNull(component.model());
      try {
        if (!shapes.canMove(model)) {
          throw new UnserializableException(
              "one of its fields is of a class that cannot be loaded");
        }
        writer.state(model, component instanceof Atomic ? slot -> true : ofCoupled);
      } catch (UnserializableException e) {
        throw new UnserializableException(
            component.path() + " cannot leave its server: " + e.getMessage());
      }
    }
  }

  private void readModels(Input in, @Nullable ModelNetwork network, List<Component> components) {
    reader.resolveIn(network, components);
    List<Component> whole = new ArrayList<>();
    for (Component component : components) {
      int form = in.readByte();
      if (form == STAND_IN) {
        component.setModel(reader.likeness(component));
      } else if (form == WHOLE) {
        component.setModel(ObjectGraphReader.blank(reader.type(), component));
        whole.add(component);
      }
    }
    for (Component component : whole) {
      Object model = Objects.requireNonNull(component.model());
      reader.state(model);
      if (component instanceof Atomic atomic) {
        KernelBridge.install(atomic, model);
      }
    }
  }
}
