package devsoa.worker.codeanalysis;

import devsoa.worker.loading.ModelClassLoader;
import devsoa.worker.reflection.ClassLayout;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the classes, methods and fields that bytecode names. It loads classes but initializes none.
 * What is missing is null: code that uses it cannot run either.
 */
final class BytecodeResolver {
  private final ModelClassLoader classes;
  private final Map<Class<?>, Map<String, MethodSummary>> routines = new HashMap<>();
  private final Map<String, Optional<Class<?>>> ofModel = new HashMap<>();
  private final Map<String, Optional<Class<?>>> ofApi = new HashMap<>();

  BytecodeResolver(ModelClassLoader classes) {
    this.classes = classes;
  }

  boolean owns(Class<?> type) {
    return classes.owns(type);
  }

  /** The kernel and the API's bridge to it, whose effects are known without reading them. */
  boolean isOurs(Class<?> type) {
    return !owns(type) && type.getName().startsWith("devsoa.");
  }

  /** The class that this name means in the code of {@code user}. */
  @Nullable Class<?> load(String internalName, Class<?> user) {
    return (owns(user) ? ofModel : ofApi)
        .computeIfAbsent(internalName, name -> forName(name, user))
        .orElse(null);
  }

  /** The methods that a class declares, in the order of its class file; none for the JDK's. */
  Collection<MethodSummary> declaredBy(Class<?> type) {
    return table(type).values();
  }

  @Nullable MethodSummary declared(Class<?> type, String name, String descriptor) {
    return table(type).get(name + descriptor);
  }

  /** The method that a call on that class finds, which may be abstract; null if it is the JDK's. */
  @Nullable MethodSummary resolve(Class<?> type, String name, String descriptor) {
    MethodSummary found = null;
    for (Class<?> at : supertypes(type)) {
      MethodSummary routine = declared(at, name, descriptor);
      if (routine != null && !(at.isInterface() && routine.isAbstract())) {
        return routine;
      }
      found = found == null ? routine : found;
    }
    return found;
  }

  @Nullable Field field(Class<?> type, String name) {
    try {
      for (Class<?> at : supertypes(type)) {
        for (Field field : at.getDeclaredFields()) {
          if (field.getName().equals(name)) {
            return field;
          }
        }
      }
      return null;
    } catch (LinkageError typeOfAFieldIsMissing) {
      return null;
    }
  }

  /** The class and its superclasses, nearest first, and then all their interfaces. */
  static List<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      all.add(at);
    }
    Set<Class<?>> seen = new LinkedHashSet<>(all);
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> implemented : all.get(i).getInterfaces()) {
        if (seen.add(implemented)) {
          all.add(implemented);
        }
      }
    }
    return all;
  }

  private Map<String, MethodSummary> table(Class<?> type) {
    Map<String, MethodSummary> table = routines.get(type);
    if (table == null) {
      table = new LinkedHashMap<>();
      boolean readable = !ClassLayout.isJdk(type) && !type.isArray() && !type.isHidden();
      byte[] bytes = readable ? classes.bytecode(type) : null;
      if (bytes != null) {
        ClassNode node = new ClassNode();
        int skipped = ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES;
        try {
          new ClassReader(bytes).accept(node, skipped | (isOurs(type) ? ClassReader.SKIP_CODE : 0));
        } catch (IllegalArgumentException e) {
          throw new LinkageError(type.getName() + ": " + e.getMessage(), e);
        }
        for (MethodNode method : node.methods) {
          table.put(method.name + method.desc, new MethodSummary(type, method));
        }
      }
      routines.put(type, table);
    }
    return table;
  }

  private static Optional<Class<?>> forName(String internalName, Class<?> user) {
    try {
      return Optional.of(
          Class.forName(internalName.replace('/', '.'), false, user.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
