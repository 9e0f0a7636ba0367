package devsoa.worker.protocol;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Derives a codec from a type's declaration, so that the records alone define the format. */
final class Codecs {
  private static final ClassValue<Codec> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Codec computeValue(Class<?> type) {
          return derive(type);
        }
      };

  private Codecs() {}

  static Codec of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  private static Codec ofDeclared(Type type) {
    if (!(type instanceof ParameterizedType generic)) {
      return of((Class<?>) type);
    }
    Type[] arguments = generic.getActualTypeArguments();
    Codec first = ofDeclared(arguments[0]);
    if (generic.getRawType() == Map.class) {
      return new MapCodec(first, ofDeclared(arguments[1]));
    }
    if (generic.getRawType() == Optional.class) {
      return new OptionalCodec(first);
    }
    return arguments[0] == Event.class ? new EventListCodec(first) : new ListCodec(first);
  }

  private static Codec derive(Class<?> type) {
    if (type.isEnum()) {
      return new EnumCodec(List.of(type.getEnumConstants()));
    }
    if (type.isRecord()) {
      return RecordCodec.derive(type);
    }
    if (type.isSealed()) {
      return new SealedCodec(List.of(type.getPermittedSubclasses()));
    }
    return PrimitiveCodec.of(type);
  }

  private record EnumCodec(List<?> constants) implements Codec {
    @Override
    public void write(Sink sink, Object value) {
      sink.number(constants.indexOf(value));
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      return constants.get(source.index(constants.size()));
    }
  }

  private record SealedCodec(List<Class<?>> members) implements Codec {
    @Override
    public void write(Sink sink, Object value) {
      int index = 0;
      while (!members.get(index).isInstance(value)) {
        index++;
      }
      sink.number(index);
      of(members.get(index)).write(sink, value);
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      return of(members.get(source.index(members.size()))).read(source);
    }
  }

  private record RecordCodec(Constructor<?> constructor, List<Method> accessors, List<Codec> fields)
      implements Codec {

    static RecordCodec derive(Class<?> type) {
      RecordComponent[] components = type.getRecordComponents();
      Class<?>[] parameters = new Class<?>[components.length];
      List<Method> accessors = new ArrayList<>();
      List<Codec> fields = new ArrayList<>();
      for (int i = 0; i < components.length; i++) {
        parameters[i] = components[i].getType();
        Method accessor = components[i].getAccessor();
        accessor.setAccessible(true);
        accessors.add(accessor);
        fields.add(ofDeclared(components[i].getGenericType()));
      }
      try {
        Constructor<?> constructor = type.getDeclaredConstructor(parameters);
        constructor.setAccessible(true);
        return new RecordCodec(constructor, accessors, fields);
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException("A record lacks its own constructor", e);
      }
    }

    @Override
    public void write(Sink sink, Object value) {
      try {
        for (int i = 0; i < fields.size(); i++) {
          fields.get(i).write(sink, accessors.get(i).invoke(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot encode " + constructor.getName(), e);
      }
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      Object[] arguments = new Object[fields.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = fields.get(i).read(source);
      }
      try {
        return constructor.newInstance(arguments);
      } catch (ReflectiveOperationException e) {
        throw new DamagedFrame("A frame has an impossible " + constructor.getName(), e);
      }
    }
  }

  private record ListCodec(Codec element) implements Codec {
    @Override
    public void write(Sink sink, Object value) {
      List<?> list = (List<?>) value;
      sink.number(list.size());
      for (Object item : list) {
        element.write(sink, item);
      }
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      List<Object> list = new ArrayList<>();
      for (int left = source.count(); left > 0; left--) {
        list.add(element.read(source));
      }
      return Collections.unmodifiableList(list);
    }
  }

  private record MapCodec(Codec keys, Codec values) implements Codec {
    @Override
    public void write(Sink sink, Object value) {
      Map<?, ?> map = (Map<?, ?>) value;
      sink.number(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        keys.write(sink, entry.getKey());
        values.write(sink, entry.getValue());
      }
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int left = source.count(); left > 0; left--) {
        map.put(keys.read(source), values.read(source));
      }
      return Collections.unmodifiableMap(map);
    }
  }

  private record OptionalCodec(Codec content) implements Codec {
    @Override
    public void write(Sink sink, Object value) {
      Optional<?> optional = (Optional<?>) value;
      sink.number(optional.isPresent() ? 1 : 0);
      if (optional.isPresent()) {
        content.write(sink, optional.get());
      }
    }

    @Override
    public Object read(Source source) throws DamagedFrame {
      return source.index(2) == 0 ? Optional.empty() : Optional.of(content.read(source));
    }
  }
}
