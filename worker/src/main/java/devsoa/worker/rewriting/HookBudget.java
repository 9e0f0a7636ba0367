package devsoa.worker.rewriting;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.tree.MethodNode;

/**
 * Decides which calls of hooks may be inserted into each method of one class. A method gets all
 * kinds unless they take it past the JVM's limit of 64 KiB. Replacing a call is always allowed.
 */
final class HookBudget {
  /** The kinds of inserted call, in the order in which a method that is too large loses them. */
  enum Kind {
    IDENTITY_HASH,
    DRAW,
    INITIALIZER_STREAM,
    DISPLAY
  }

  private final Map<String, Integer> lostKindsByMethod = new HashMap<>();

  boolean allows(MethodNode method, Kind kind) {
    return lostKindsByMethod.isEmpty()
        || kind.ordinal() >= lostKindsByMethod.getOrDefault(method.name + method.desc, 0);
  }

  /** Takes the next kind from a method. Returns false if the method had no kind left. */
  boolean reduce(String methodName, String descriptor) {
    return lostKindsByMethod.merge(methodName + descriptor, 1, Integer::sum)
        <= Kind.values().length;
  }
}
