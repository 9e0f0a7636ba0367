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
import java.util.stream.Stream;

/**
 * Copies a model's static fields between workers. A class that was initialized on the first server
 * is loaded on the others without its static initializer, and its fields are then set. So an
 * initializer's side effects (printing, random draws, opening files) happen once.
 */
final class StaticFieldsCodec {
  private final List<Class<?>> initialized;
  private final List<FieldAccessor> accessors = new ArrayList<>();

  /** The fields that are left out stay null on the other servers. */
  StaticFieldsCodec(ClassLayoutCache layouts, Predicate<Field> leftOut) {
    initialized = layouts.initializedClasses();
    initialized.forEach(type -> accessors.addAll(ClassLayoutCache.declaredFields(type, true)));
    accessors.removeIf(accessor -> leftOut.test(accessor.field()));
    ApiStaticFields.FIELDS.forEach(field -> accessors.add(new FieldAccessor(field)));
  }

  /** Lists the initializers to skip. Must precede anything that makes the reader load a class. */
  void writeClassNames(Output out) {
    out.writeVarInt(initialized.size(), true);
    initialized.forEach(type -> out.writeString(type.getName()));
  }

  static List<String> readClassNames(Input in) {
    return Stream.generate(in::readString).limit(in.readVarInt(true)).toList();
  }

  /** The API's fields that models assign, and the fields of the model's initialized classes. */
  List<FieldAccessor> fields() {
    return accessors;
  }

  /** Writes the fields' names, and then their values. */
  static void writeFields(Output out, ObjectGraphWriter writer, List<FieldAccessor> fields) {
    out.writeVarInt(fields.size(), true);
    for (FieldAccessor accessor : fields) {
      // The API's fields go by number, since a model may have its own class of the same name.
      int number = ApiStaticFields.FIELDS.indexOf(accessor.field());
      out.writeVarInt(number, false);
      if (number < 0) {
        writer.writeClass(accessor.field().getDeclaringClass());
        out.writeString(accessor.field().getName());
      }
    }
    fields.forEach(writer::writeStaticField);
  }

  /** The caller must then read each field's value. */
  static List<FieldAccessor> readFieldNames(Input in, ObjectGraphReader reader) {
    return reader.readList(
        () -> {
          int number = in.readVarInt(false);
          return number < 0
              ? find(reader.readClass(), in.readString())
              : new FieldAccessor(ApiStaticFields.FIELDS.get(number));
        });
  }

  private static FieldAccessor find(Class<?> type, String name) {
    UnsafeAccess.initialize(type);
    try {
      return new FieldAccessor(type.getDeclaredField(name));
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException("this server's " + type + " has no field " + name, e);
    }
  }
}
