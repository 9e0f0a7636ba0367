package devsoa.worker.serialization;

import GenCol.Pair;
import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.engine.ModelNetwork;
import devsoa.worker.loading.ModelClassLoader;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.UnsafeAccess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;

/** Loads and links the classes that a first message needs, so that real time does not wait. */
final class SerializerWarmup {
  private static final int ROUNDS = 200;
  private static final int CONSTANT_CLASS = 7;

  private SerializerWarmup() {}

  static void run(ClassLayoutCache layouts, ComponentSerializer components, ModelNetwork network) {
    // Allocated without a constructor, which would consume an entity hash.
    @SuppressWarnings("unchecked")
    Pair<Object, Object> sample = (Pair<Object, Object>) UnsafeAccess.allocate(Pair.class);
    sample.key = new ArrayList<>(List.of("text", 1, 1L, 1.0, true, new double[1], new int[1]));
    sample.value = new HashMap<>(Map.of("key", new Object[1]));
    for (int i = 0; i < ROUNDS; i++) {
      byte[] bytes = components.packValue(sample, network, SharedConstants.NONE);
      components.unpackValue(bytes, network, SharedConstants.NONE);
    }
    ModelClassLoader classes = layouts.classes();
    for (Class<?> type : classes.defined()) {
      byte[] code = KernelBridge.isAtomicClass(type) ? classes.bytecode(type) : null;
      if (code != null) {
        referencedClasses(new ClassReader(code)).forEach(name -> load(name, classes));
      }
    }
  }

  private static List<String> referencedClasses(ClassReader code) {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[code.getMaxStringLength()];
    for (int i = 1; i < code.getItemCount(); i++) {
      int item = code.getItem(i);
      if (item > 0 && code.readByte(item - 1) == CONSTANT_CLASS) {
        names.add(code.readUTF8(item, buffer).replace('/', '.'));
      }
    }
    return names;
  }

  /** Loads a class without initializing it, and for an entity also the types of its fields. */
  private static void load(String name, ModelClassLoader classes) {
    try {
      Class<?> type = Class.forName(name, false, classes);
      if (entity.class.isAssignableFrom(type)) {
        ClassLayoutCache.declaredFields(type, false);
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // A missing class fails only when the model uses it.
    }
  }
}
