package devsoa.worker.transfer;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.worker.loading.ApiStatics;
import devsoa.worker.loading.ModelClasses;
import devsoa.worker.transfer.objects.Memory;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The static fields of a model, as its constructors left them. A class that was initialized on the
 * first server is loaded on the others without its initializer, and its fields are filled in. So an
 * initializer prints, draws its random numbers and opens its files once.
 */
final class Statics {
  private final List<Class<?>> initialized;
  private final List<Slot> slots = new ArrayList<>();

  /** The fields that are left out stay null on the other servers. */
  Statics(ModelClasses classes, Predicate<Field> leftOut) {
    initialized = Shapes.initialized(classes);
    for (Class<?> type : initialized) {
      slots.addAll(Shapes.declared(type, true));
    }
    slots.removeIf(slot -> leftOut.test(slot.field()));
  }

  /** This must come before anything that makes the reader load a class. */
  void writeClassNames(Output out) {
    out.writeVarInt(initialized.size(), true);
    initialized.forEach(type -> out.writeString(type.getName()));
  }

  static void readClassNames(Input in, ModelClasses classes) {
    List<String> names = new ArrayList<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      names.add(in.readString());
    }
    classes.skipInitializers(names);
  }

  void writeFields(Output out, ObjectWriter writer) {
    ApiStatics.FIELDS.forEach(field -> writer.staticField(new Slot(field)));
    out.writeVarInt(slots.size(), true);
    for (Slot slot : slots) {
      writer.type(slot.field().getDeclaringClass());
      out.writeString(slot.field().getName());
      writer.staticField(slot);
    }
  }

  static void readFields(Input in, ObjectReader reader) {
    ApiStatics.FIELDS.forEach(field -> reader.staticField(new Slot(field)));
    for (int left = in.readVarInt(true); left > 0; left--) {
      Class<?> type = reader.type();
      String name = in.readString();
      Memory.initialize(type);
      try {
        reader.staticField(new Slot(type.getDeclaredField(name)));
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException("this server's " + type + " has no field " + name, e);
      }
    }
  }
}
