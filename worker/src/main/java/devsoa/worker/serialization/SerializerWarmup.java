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

/** Loads and links what a first message would, so that real time does not wait for it. */
final class SerializerWarmup {
  private static final int ROUNDS = 200;
  private static final int CONSTANT_CLASS = 7;

  private SerializerWarmup() {}

  static void run(ClassLayoutCache shapes, ComponentSerializer parcels, ModelNetwork network) {
    // Allocated, since constructing an entity would draw a hash.
    @SuppressWarnings("unchecked")
    Pair<Object, Object> sample = (Pair<Object, Object>) UnsafeAccess.allocate(Pair.class);
    sample.key = new ArrayList<>(List.of("text", 1, 1L, 1.0, true, new double[1], new int[1]));
    sample.value = new HashMap<>(Map.of("key", new Object[1]));
    for (int i = 0; i < ROUNDS; i++) {
      byte[] bytes = parcels.packValue(sample, network, SharedConstants.NONE);
      parcels.unpackValue(bytes, network, SharedConstants.NONE);
    }
    ModelClassLoader classes = shapes.classes();
    for (Class<?> type : classes.defined()) {
      byte[] code = KernelBridge.isAtomicClass(type) ? classes.bytecode(type) : null;
      if (code != null) {
        namedIn(new ClassReader(code)).forEach(name -> load(name, classes));
      }
    }
  }

  private static List<String> namedIn(ClassReader code) {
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

  /** Without initializing the class. One that is missing fails when the model uses it, if ever. */
  private static boolean load(String name, ModelClassLoader classes) {
    try {
      Class<?> type = Class.forName(name, false, classes);
      return entity.class.isAssignableFrom(type)
          && !ClassLayoutCache.declared(type, false).isEmpty();
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
