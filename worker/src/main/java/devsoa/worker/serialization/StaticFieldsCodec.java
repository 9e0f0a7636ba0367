package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.worker.loading.ApiStaticFields;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.UnsafeAccess;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Copies a model's static fields as its constructors left them. A class that was initialized on the
 * first server is loaded on the others without its static initializer, and its fields are then set.
 * So an initializer's side effects (printing, random draws, opening files) happen once.
 */
final class StaticFieldsCodec {
  private final List<Class<?>> initialized;
  private final List<FieldAccessor> accessors = new ArrayList<>();

  /** The fields that are left out stay null on the other servers. */
  StaticFieldsCodec(ClassLayoutCache layouts, Predicate<Field> leftOut) {
    initialized = layouts.initializedClasses();
    initialized.forEach(type -> accessors.addAll(ClassLayoutCache.declaredFields(type, true)));
    accessors.removeIf(accessor -> leftOut.test(accessor.field()));
  }

  /** Lists the initializers to skip. Must precede anything that makes the reader load a class. */
  void writeClassNames(Output out) {
    out.writeVarInt(initialized.size(), true);
    initialized.forEach(type -> out.writeString(type.getName()));
  }

  void writeFields(Output out, ObjectGraphWriter writer) {
    ApiStaticFields.FIELDS.forEach(field -> writer.writeStaticField(new FieldAccessor(field)));
    out.writeVarInt(accessors.size(), true);
    for (FieldAccessor accessor : accessors) {
      writer.writeClass(accessor.field().getDeclaringClass());
      out.writeString(accessor.field().getName());
      writer.writeStaticField(accessor);
    }
  }

  static void readFields(Input in, ObjectGraphReader reader) {
    ApiStaticFields.FIELDS.forEach(field -> reader.readStaticField(new FieldAccessor(field)));
    for (int left = in.readVarInt(true); left > 0; left--) {
      Class<?> type = reader.readClass();
      String name = in.readString();
      UnsafeAccess.initialize(type);
      try {
        reader.readStaticField(new FieldAccessor(type.getDeclaredField(name)));
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException("this server's " + type + " has no field " + name, e);
      }
    }
  }
}
