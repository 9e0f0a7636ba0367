package devsoa.worker.rewriting;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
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

  private final Map<String, Set<Kind>> lostKindsByMethod = new HashMap<>();

  boolean allows(MethodNode method, Kind kind) {
    return lostKindsByMethod.isEmpty()
        || !lostKindsByMethod.getOrDefault(method.name + method.desc, Set.of()).contains(kind);
  }

  /** Takes the next kind from a method. Returns false if the method had no kind left. */
  boolean reduce(String methodName, String descriptor) {
    Set<Kind> lost =
        lostKindsByMethod.computeIfAbsent(
            methodName + descriptor, unused -> EnumSet.noneOf(Kind.class));
    for (Kind kind : Kind.values()) {
      if (lost.add(kind)) {
        return true;
      }
    }
    return false;
  }
}
