package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.worker.loading.ApiStaticFields;
import devsoa.worker.loading.ModelClassLoader;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.UnsafeAccess;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The static fields of a model, as its constructors left them. A class that was initialized on the
 * first server is loaded on the others without its initializer, and its fields are filled in. So an
 * initializer prints, draws its random numbers and opens its files once.
 */
final class StaticFieldsCodec {
  private final List<Class<?>> initialized;
  private final List<FieldAccessor> slots = new ArrayList<>();

  /** The fields that are left out stay null on the other servers. */
  StaticFieldsCodec(ModelClassLoader classes, Predicate<Field> leftOut) {
    initialized = ClassLayoutCache.initialized(classes);
    for (Class<?> type : initialized) {
      slots.addAll(ClassLayoutCache.declared(type, true));
    }
    slots.removeIf(slot -> leftOut.test(slot.field()));
  }

  /** This must come before anything that makes the reader load a class. */
  void writeClassNames(Output out) {
    out.writeVarInt(initialized.size(), true);
    initialized.forEach(type -> out.writeString(type.getName()));
  }

  static void readClassNames(Input in, ModelClassLoader classes) {
    List<String> names = new ArrayList<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      names.add(in.readString());
    }
    classes.skipInitializers(names);
  }

  void writeFields(Output out, ObjectGraphWriter writer) {
    ApiStaticFields.FIELDS.forEach(field -> writer.staticField(new FieldAccessor(field)));
    out.writeVarInt(slots.size(), true);
    for (FieldAccessor slot : slots) {
      writer.type(slot.field().getDeclaringClass());
      out.writeString(slot.field().getName());
      writer.staticField(slot);
    }
  }

  static void readFields(Input in, ObjectGraphReader reader) {
    ApiStaticFields.FIELDS.forEach(field -> reader.staticField(new FieldAccessor(field)));
    for (int left = in.readVarInt(true); left > 0; left--) {
      Class<?> type = reader.type();
      String name = in.readString();
      UnsafeAccess.initialize(type);
      try {
        reader.staticField(new FieldAccessor(type.getDeclaredField(name)));
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException("this server's " + type + " has no field " + name, e);
      }
    }
  }
}
