package devsoa.worker.transfer;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.Composition;
import devsoa.api.Models;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Network;
import devsoa.worker.transfer.ObjectWriter.Scope;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
import devsoa.worker.transfer.sharing.Manifest;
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
 * {@link Skeleton}, then an empty object or a stand-in for each component that needs one, then the
 * state of the empty ones. Components refer to each other by position, so none is written twice.
 */
final class Parcels {
  private static final int ABSENT = 0;
  private static final int STAND_IN = 1;
  private static final int WHOLE = 2;

  private final Shapes shapes;
  private final ObjectWriter writer;
  private final ObjectReader reader;

  record Share(Network network, Landmarks landmarks, List<Class<?>> atomicClasses) {}

  Parcels(Shapes shapes) {
    this.shapes = shapes;
    writer = new ObjectWriter(shapes);
    reader = new ObjectReader(shapes);
  }

  byte[] packValue(Object value, Network network, Landmarks landmarks) {
    return writer.write(Scope.message(network, landmarks), out -> writer.value(value));
  }

  Object unpackValue(byte[] bytes, Network network, Landmarks landmarks) {
    return reader.read(
        bytes,
        landmarks,
        in -> {
          reader.resolveIn(network, List.of());
          return Objects.requireNonNull(reader.value());
        });
  }

  byte[] packShare(Network network, int server, Manifest manifest, Map<String, String> properties) {
    ToIntFunction<Component> form =
        component -> {
          if (component instanceof Atomic atomic) {
            return atomic.server() == server ? WHOLE : manifest.allStandIns() ? STAND_IN : ABSENT;
          }
          return manifest.wholeCoupled().contains(component) ? WHOLE : STAND_IN;
        };
    Skeleton skeleton = new Skeleton(network.root());
    Statics statics = new Statics(shapes.classes(), manifest.staysBehind());
    return writer.write(
        new Scope(network, Landmarks.NONE, members(skeleton, form), false),
        out -> {
          statics.writeClassNames(out);
          JvmSettings.write(out, properties);
          skeleton.write(out, true);
          writeModels(out, skeleton, form, manifest.readAtRunTime());
          statics.writeFields(out, writer);
          out.writeVarInt(manifest.landmarks().size(), true);
          manifest.landmarks().forEach(writer::value);
          out.writeVarInt(manifest.atomicClasses().size(), true);
          manifest.atomicClasses().forEach(writer::type);
        });
  }

  Share unpackShare(byte[] bytes, int here) {
    return reader.read(
        bytes,
        Landmarks.NONE,
        in -> {
          Statics.readClassNames(in, shapes.classes());
          JvmSettings.read(in);
          List<Component> components = Skeleton.read(in);
          Network network = new Network(components.get(0), here);
          readModels(in, network, components);
          Statics.readFields(in, reader);
          List<Object> landmarks = new ArrayList<>();
          for (int left = in.readVarInt(true); left > 0; left--) {
            landmarks.add(Objects.requireNonNull(reader.value()));
          }
          List<Class<?>> atomicClasses = new ArrayList<>();
          for (int left = in.readVarInt(true); left > 0; left--) {
            atomicClasses.add(reader.type());
          }
          return new Share(network, new Landmarks(landmarks), atomicClasses);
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
      @Nullable Network network,
      Landmarks landmarks,
      Predicate<Component> whole,
      Predicate<Slot> readAtRunTime) {
    Skeleton skeleton = new Skeleton(top);
    ToIntFunction<Component> form = component -> whole.test(component) ? WHOLE : STAND_IN;
    return writer.write(
        new Scope(network, landmarks, members(skeleton, form), true),
        out -> {
          skeleton.write(out, network != null);
          writeModels(out, skeleton, form, readAtRunTime);
        });
  }

  Component unpackSubtree(byte[] bytes, @Nullable Network network, Landmarks landmarks) {
    Function<Input, Component> content =
        in -> {
          List<Component> components = Skeleton.read(in);
          readModels(in, network, components);
          return components.get(0);
        };
    return reader.read(bytes, landmarks, content);
  }

  private static ToIntFunction<Component> members(
      Skeleton skeleton, ToIntFunction<Component> form) {
    return component -> form.applyAsInt(component) == ABSENT ? -1 : skeleton.positionOf(component);
  }

  private void writeModels(
      Output out, Skeleton skeleton, ToIntFunction<Component> form, Predicate<Slot> readAtRunTime) {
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
    Predicate<Slot> ofCoupled =
        slot ->
            shapes.classes().owns(slot.field().getDeclaringClass())
                ? readAtRunTime.test(slot)
                : slot.field().getType() != Composition.class;
    for (Component component : whole) {
      Object model = Objects.requireNonNull(component.model());
      try {
        if (!shapes.canMove(model)) {
          throw new CannotMove("one of its fields is of a class that cannot be loaded");
        }
        writer.state(model, component instanceof Atomic ? slot -> true : ofCoupled);
      } catch (CannotMove e) {
        throw new CannotMove(component.path() + " cannot leave its server: " + e.getMessage());
      }
    }
  }

  private void readModels(Input in, @Nullable Network network, List<Component> components) {
    reader.resolveIn(network, components);
    List<Component> whole = new ArrayList<>();
    for (Component component : components) {
      int form = in.readByte();
      if (form == STAND_IN) {
        component.setModel(reader.likeness(component));
      } else if (form == WHOLE) {
        component.setModel(ObjectReader.blank(reader.type(), component));
        whole.add(component);
      }
    }
    for (Component component : whole) {
      Object model = Objects.requireNonNull(component.model());
      reader.state(model);
      if (component instanceof Atomic atomic) {
        Models.install(atomic, model);
      }
    }
  }
}
