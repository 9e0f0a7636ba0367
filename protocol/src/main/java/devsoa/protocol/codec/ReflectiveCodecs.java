package devsoa.protocol.codec;

import devsoa.protocol.Event;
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
final class ReflectiveCodecs {
  private static final ClassValue<TypeCodec> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected TypeCodec computeValue(Class<?> type) {
          return derive(type);
        }
      };

  private ReflectiveCodecs() {}

  static TypeCodec of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  private static TypeCodec ofDeclared(Type type) {
    if (!(type instanceof ParameterizedType generic)) {
      return of((Class<?>) type);
    }
    Type[] arguments = generic.getActualTypeArguments();
    TypeCodec first = ofDeclared(arguments[0]);
    if (generic.getRawType() == Map.class) {
      return new MapCodec(first, ofDeclared(arguments[1]));
    }
    if (generic.getRawType() == Optional.class) {
      return new OptionalCodec(first);
    }
    return arguments[0] == Event.class ? new EventListCodec(first) : new ListCodec(first);
  }

  private static TypeCodec derive(Class<?> type) {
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

  private record EnumCodec(List<?> constants) implements TypeCodec {
    @Override
    public void write(BinaryWriter sink, Object value) {
      sink.writeLong(constants.indexOf(value));
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      return constants.get(source.readIndex(constants.size()));
    }
  }

  private record SealedCodec(List<Class<?>> members) implements TypeCodec {
    @Override
    public void write(BinaryWriter sink, Object value) {
      int index = 0;
      while (!members.get(index).isInstance(value)) {
        index++;
      }
      sink.writeLong(index);
      of(members.get(index)).write(sink, value);
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      return of(members.get(source.readIndex(members.size()))).read(source);
    }
  }

  private record RecordCodec(
      Constructor<?> constructor, List<Method> accessors, List<TypeCodec> fields)
      implements TypeCodec {

    static RecordCodec derive(Class<?> type) {
      RecordComponent[] components = type.getRecordComponents();
      Class<?>[] parameters = new Class<?>[components.length];
      List<Method> accessors = new ArrayList<>();
      List<TypeCodec> fields = new ArrayList<>();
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
    public void write(BinaryWriter sink, Object value) {
      try {
        for (int i = 0; i < fields.size(); i++) {
          fields.get(i).write(sink, accessors.get(i).invoke(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot encode " + constructor.getName(), e);
      }
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      Object[] arguments = new Object[fields.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = fields.get(i).read(source);
      }
      try {
        return constructor.newInstance(arguments);
      } catch (ReflectiveOperationException e) {
        throw new DamagedFrameException("A frame has an impossible " + constructor.getName(), e);
      }
    }
  }

  private record ListCodec(TypeCodec element) implements TypeCodec {
    @Override
    public void write(BinaryWriter sink, Object value) {
      List<?> list = (List<?>) value;
      sink.writeLong(list.size());
      for (Object item : list) {
        element.write(sink, item);
      }
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      List<Object> list = new ArrayList<>();
      for (int left = source.readCount(); left > 0; left--) {
        list.add(element.read(source));
      }
      return Collections.unmodifiableList(list);
    }
  }

  private record MapCodec(TypeCodec keys, TypeCodec values) implements TypeCodec {
    @Override
    public void write(BinaryWriter sink, Object value) {
      Map<?, ?> map = (Map<?, ?>) value;
      sink.writeLong(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        keys.write(sink, entry.getKey());
        values.write(sink, entry.getValue());
      }
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int left = source.readCount(); left > 0; left--) {
        map.put(keys.read(source), values.read(source));
      }
      return Collections.unmodifiableMap(map);
    }
  }

  private record OptionalCodec(TypeCodec content) implements TypeCodec {
    @Override
    public void write(BinaryWriter sink, Object value) {
      Optional<?> optional = (Optional<?>) value;
      sink.writeLong(optional.isPresent() ? 1 : 0);
      if (optional.isPresent()) {
        content.write(sink, optional.get());
      }
    }

    @Override
    public Object read(BinaryReader source) throws DamagedFrameException {
      return source.readIndex(2) == 0 ? Optional.empty() : Optional.of(content.read(source));
    }
  }
}
