package devsoa.worker.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.MapReferenceResolver;
import com.esotericsoftware.kryo.util.Util;

/**
 * Kryo configured for models. Kryo tracks classes and repeated references, and writes strings,
 * numbers and primitive arrays. Every other object goes to the given serializer.
 */
@SuppressWarnings("rawtypes") // Kryo's own signatures are raw.
final class ModelKryo extends Kryo {
  private final Serializer<Object> objects;

  ModelKryo(ClassLoader classes, Serializer<Object> objects) {
    super(
        new MapReferenceResolver() {
          @Override
          public boolean useReferences(Class type) {
            return !Util.isWrapperClass(type);
          }
        });
    this.objects = objects;
    setClassLoader(classes);
    setRegistrationRequired(false);
    setAutoReset(false);
    register(String.class, new InterningSerializer());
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
}
