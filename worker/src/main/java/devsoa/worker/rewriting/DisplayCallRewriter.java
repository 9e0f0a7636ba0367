package devsoa.worker.rewriting;

import devsoa.worker.headless.DisplayHooks;
import devsoa.worker.headless.HeadlessWindowGenerator;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites the calls that throw or return null without a display to use {@link DisplayHooks}. */
final class DisplayCallRewriter {
  private static final String GRAPHICS = "Ljava/awt/Graphics;";
  private static final String IMAGE = "Ljava/awt/Image;";

  /** A class file that contains none of these needs no rewriting. */
  private static final List<String> PACKAGES = List.of("java/awt/", "javax/swing/");

  private DisplayCallRewriter() {}

  /** {@code classFile} has a character for each byte. */
  static boolean usesDesktopClasses(String classFile) {
    return PACKAGES.stream().anyMatch(classFile::contains);
  }

  /** Whether a descriptor, or a class file as text, has the name of a window class. */
  static boolean namesWindow(String text) {
    return HeadlessWindowGenerator.WINDOW_CLASSES.stream().anyMatch(text::contains);
  }

  static void rewrite(ClassNode owner, HookBudget budget) {
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode at : method.instructions.toArray()) {
        if (at instanceof MethodInsnNode call) {
          rewriteCall(method.instructions, call, budget.allows(method, HookBudget.Kind.DISPLAY));
        }
      }
    }
  }

  private static void rewriteCall(InsnList code, MethodInsnNode call, boolean mayInsert) {
    boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC;
    if (mayInsert && call.name.equals("getGraphics") && call.desc.equals("()" + GRAPHICS)) {
      code.insert(call, hook("orOffscreenGraphics", "(" + GRAPHICS + ")" + GRAPHICS));
    } else if (mayInsert
        && hasReceiver
        && call.name.equals("createImage")
        && call.desc.equals("(II)" + IMAGE)) {
      // Copies the width and height below the receiver, for the hook.
      code.insertBefore(call, new InsnNode(Opcodes.DUP2_X1));
      code.insert(call, hook("orOffscreenImage", "(II" + IMAGE + ")" + IMAGE));
    } else if (call.owner.equals("java/awt/Toolkit") && call.name.equals("getScreenSize")) {
      code.set(call, hook(call.name, "(Ljava/awt/Toolkit;)Ljava/awt/Dimension;"));
    } else if (call.owner.equals("javax/swing/JOptionPane")
        && call.name.equals("showMessageDialog")) {
      code.set(call, hook(call.name, call.desc));
    } else if (passesWindowThroughJdk(call)) {
      removeCall(code, call, hasReceiver);
    }
  }

  /** A JDK method such as {@code getWindowAncestor} cannot take or return a replaced window. */
  private static boolean passesWindowThroughJdk(MethodInsnNode call) {
    return PACKAGES.stream().anyMatch(call.owner::startsWith)
        && !HeadlessWindowGenerator.WINDOW_CLASSES.contains(call.owner)
        && !call.name.equals("<init>")
        && HeadlessWindowGenerator.WINDOW_CLASSES.stream()
            .anyMatch(name -> call.desc.contains("L" + name + ";"));
  }

  private static void removeCall(InsnList code, MethodInsnNode call, boolean hasReceiver) {
    MethodNode replacement = new MethodNode();
    Type[] arguments = Type.getArgumentTypes(call.desc);
    for (int i = arguments.length - 1; i >= 0; i--) {
      replacement.visitInsn(arguments[i].getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
    }
    if (hasReceiver) {
      replacement.visitInsn(Opcodes.POP);
    }
    HeadlessWindowGenerator.pushDefault(replacement, Type.getReturnType(call.desc));
    code.insert(call, replacement.instructions);
    code.remove(call);
  }

  private static MethodInsnNode hook(String name, String descriptor) {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(DisplayHooks.class), name, descriptor);
  }
}
