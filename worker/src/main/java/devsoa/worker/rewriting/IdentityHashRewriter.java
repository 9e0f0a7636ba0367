package devsoa.worker.rewriting;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes a class assign repeatable identity hashes: to its own instances unless it computes their
 * {@code hashCode}, to their clones, and to each {@code new Object()}. A hash is assigned at
 * creation, because which atomic reads the hash first depends on placement.
 */
final class IdentityHashRewriter {
  private static final String OBJECT = "java/lang/Object";

  private IdentityHashRewriter() {}

  static void rewrite(ClassNode owner, HookBudget budget) {
    // Only the topmost class below the JDK assigns the hash. Entities have their own hash.
    boolean needsHash = isJdk(owner.superName) && !computesHashCode(owner);
    for (MethodNode method : owner.methods) {
      if (!budget.allows(method, HookBudget.Kind.IDENTITY_HASH)) {
        continue;
      }
      int unconstructed = 0;
      for (AbstractInsnNode at : method.instructions.toArray()) {
        if (at.getOpcode() == Opcodes.NEW) {
          unconstructed++;
        } else if (at instanceof MethodInsnNode call) {
          boolean constructs = call.name.equals("<init>");
          if (constructs && unconstructed > 0) {
            unconstructed--;
            if (call.owner.equals(OBJECT) && call.getPrevious().getOpcode() == Opcodes.DUP) {
              assignAfter(method, call, new InsnNode(Opcodes.DUP));
            }
          } else if (constructs && method.name.equals("<init>") && needsHash && isJdk(call.owner)) {
            assignAfter(method, call, new VarInsnNode(Opcodes.ALOAD, 0));
          } else if (clonesOwnInstance(owner, call) && !computesHashCode(owner)) {
            assignAfter(method, call, new InsnNode(Opcodes.DUP));
          }
        }
      }
    }
  }

  private static void assignAfter(MethodNode method, MethodInsnNode call, AbstractInsnNode load) {
    method.instructions.insert(call, load);
    method.instructions.insert(
        load, DrawHookCalls.call("assignIdentityHash", "(Ljava/lang/Object;)V"));
  }

  private static boolean clonesOwnInstance(ClassNode owner, MethodInsnNode call) {
    return call.name.equals("clone")
        && call.desc.equals("()L" + OBJECT + ";")
        && (call.owner.equals(owner.name)
            || call.owner.equals(owner.superName)
            || call.owner.equals(OBJECT));
  }

  /** Whether the class declares a {@code hashCode} that does not use the identity hash. */
  private static boolean computesHashCode(ClassNode owner) {
    for (MethodNode method : owner.methods) {
      if (method.name.equals("hashCode") && method.desc.equals("()I")) {
        for (AbstractInsnNode at : method.instructions) {
          if (at instanceof MethodInsnNode call
              && (call.name.equals("identityHashCode")
                  || (call.name.equals("hashCode") && at.getOpcode() == Opcodes.INVOKESPECIAL))) {
            return false;
          }
        }
        return true;
      }
    }
    return false;
  }

  private static boolean isJdk(String internalName) {
    return internalName.startsWith("java/") || internalName.startsWith("javax/");
  }
}
