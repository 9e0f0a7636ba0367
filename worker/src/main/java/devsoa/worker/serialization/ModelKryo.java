package devsoa.worker.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.MapReferenceResolver;
import com.esotericsoftware.kryo.util.Util;
import java.util.List;

/**
 * Kryo configured for models. Kryo tracks classes and repeated references, and writes strings,
 * numbers and primitive arrays. Every other object goes to the given serializer.
 */
@SuppressWarnings("rawtypes") // Kryo's own signatures are raw.
final class ModelKryo extends Kryo {
  private final Serializer<Object> objects;

  /** How strings are copied. Models compare them with {@code ==}. */
  enum Strings {
    /** All are interned. The stored formats of messages and simulators have this form. */
    INTERNED,
    /** A copy is interned if and only if its original is. */
    AS_THEY_ARE
  }

  ModelKryo(ClassLoader classes, Serializer<Object> objects, Strings strings) {
    super(new References());
    this.objects = objects;
    setClassLoader(classes);
    setRegistrationRequired(false);
    setAutoReset(false);
    register(
        String.class,
        strings == Strings.INTERNED ? new InterningSerializer() : new ExactSerializer());
  }

  /** The objects read since the last reset. A later back reference gives this list's element. */
  List<Object> objectsRead() {
    return ((References) getReferenceResolver()).objectsRead();
  }

  /** Registers the exact class. Kryo's default substitutes, such as an enum for its constant's. */
  @Override
  public Registration getRegistration(Class type) {
    Registration known = getClassResolver().getRegistration(type);
    return known != null ? known : getClassResolver().registerImplicit(type);
  }

  @Override
  public Serializer getDefaultSerializer(Class type) {
    boolean stock =
        type == Class.class || (type.isArray() && type.getComponentType().isPrimitive());
    return stock ? super.getDefaultSerializer(type) : objects;
  }

  /**
   * Interns strings, because models compare them with {@code ==}. The sender interns too, so that a
   * string that is sent back is still the same instance.
   */
  private static final class InterningSerializer extends Serializer<String> {
    @Override
    public void write(Kryo kryo, Output output, String text) {
      output.writeString(text.intern());
    }

    @Override
    public String read(Kryo kryo, Input input, Class<? extends String> type) {
      return input.readString().intern();
    }
  }

  private static final class ExactSerializer extends Serializer<String> {
    @Override
    @SuppressWarnings("ReferenceEquality") // Tests whether this instance is the interned one.
    public void write(Kryo kryo, Output output, String text) {
      // Interning the string itself could make it the instance that a later literal resolves to.
      output.writeBoolean(new String(text).intern() == text);
      output.writeString(text);
    }

    @Override
    public String read(Kryo kryo, Input input, Class<? extends String> type) {
      // Kryo gives a literal for the empty string.
      return input.readBoolean() ? input.readString().intern() : new String(input.readString());
    }
  }

  private static final class References extends MapReferenceResolver {
    @Override
    public boolean useReferences(Class type) {
      return !Util.isWrapperClass(type);
    }

    List<Object> objectsRead() {
      return readObjects;
    }
  }
}
