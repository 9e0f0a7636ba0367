package devsoa.worker.rewriting;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Gives a static initializer a random stream of its own. The initializer's draws and identity
 * hashes are then the same on every server, whichever atomic first uses the class.
 */
final class StaticInitializerRewriter {
  private StaticInitializerRewriter() {}

  static void rewrite(ClassNode owner, HookBudget budget) {
    for (MethodNode method : owner.methods) {
      if (method.name.equals("<clinit>")
          && budget.allows(method, HookBudget.Kind.INITIALIZER_STREAM)) {
        wrap(owner, method);
      }
    }
  }

  /** Adds {@code enterInitializer(name); try { ... } finally { exitInitializer(); }}. */
  private static void wrap(ClassNode owner, MethodNode initializer) {
    InsnList code = initializer.instructions;
    for (AbstractInsnNode at : code.toArray()) {
      if (at.getOpcode() == Opcodes.RETURN) {
        code.insertBefore(at, DrawHookCalls.call("exitInitializer", "()V"));
      }
    }
    LabelNode start = new LabelNode();
    InsnList entry = new InsnList();
    entry.add(new LdcInsnNode(owner.name));
    entry.add(DrawHookCalls.call("enterInitializer", "(Ljava/lang/String;)V"));
    entry.add(start);
    code.insert(entry);

    LabelNode handler = new LabelNode();
    code.add(handler);
    if ((owner.version & 0xffff) >= Opcodes.V1_6) {
      initializer.visitFrame(
          Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
    }
    code.add(DrawHookCalls.call("exitInitializer", "()V"));
    initializer.visitInsn(Opcodes.ATHROW);
    initializer.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }
}
