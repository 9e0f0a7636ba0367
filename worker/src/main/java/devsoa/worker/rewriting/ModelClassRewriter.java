package devsoa.worker.rewriting;

import devsoa.worker.headless.HeadlessWindowGenerator;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies this package's rewriters to the class files of one model. Not thread-safe. */
public final class ModelClassRewriter {
  /** The most that a call of a hook adds to the operand stack: one {@code long}, or two ints. */
  private static final int HOOK_STACK_SLOTS = 2;

  private final ClockSeedAnalysis clockSeeds;

  /** {@code classFiles} gives a model's class by its internal name, and null for other classes. */
  public ModelClassRewriter(Function<String, byte @Nullable []> classFiles) {
    clockSeeds = new ClockSeedAnalysis(classFiles);
  }

  /**
   * Returns the class file to define.
   *
   * @param skipInitializer whether to remove the static initializer, which ran on another server
   */
  public byte[] rewrite(byte[] code, boolean skipInitializer) {
    return rewriteWithinSizeLimit(code, skipInitializer, false);
  }

  /** Like {@link #rewrite}, for a class from a library's jar. */
  public byte[] rewriteLibraryClass(byte[] code, boolean skipInitializer) {
    return rewriteWithinSizeLimit(code, skipInitializer, true);
  }

  private byte[] rewriteWithinSizeLimit(byte[] code, boolean skipInitializer, boolean ofLibrary) {
    HookBudget budget = new HookBudget();
    while (true) {
      try {
        return applyRewriters(code, skipInitializer, ofLibrary, budget);
      } catch (MethodTooLargeException e) {
        if (!budget.reduce(e.getMethodName(), e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private byte[] applyRewriters(
      byte[] code, boolean skipInitializer, boolean ofLibrary, HookBudget budget) {
    ClassNode owner = new ClassNode();
    ClassReader reader;
    try {
      reader = new ClassReader(code);
      reader.accept(owner, 0);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damagedOrTooNew) {
      // The JVM refuses such a class file, with a better message.
      return code;
    }
    String text = new String(code, StandardCharsets.ISO_8859_1);
    boolean usesDesktop = DisplayCallRewriter.usesDesktopClasses(text);
    DrawRewriter.rewrite(owner, ofLibrary, clockSeeds, budget);
    IdentityHashRewriter.rewrite(owner, budget);
    StaticInitializerRewriter.rewrite(owner, budget);
    if (usesDesktop) {
      DisplayCallRewriter.rewrite(owner, budget);
    }
    for (MethodNode method : owner.methods) {
      method.maxStack += HOOK_STACK_SLOTS;
    }
    LambdaFactoryRewriter.rewrite(owner);
    // The initializer is removed last, because its lambdas need their factories.
    if (skipInitializer) {
      owner.methods.removeIf(method -> method.name.equals("<clinit>"));
    }
    // The constant pool is copied, because a new order could widen the instructions that use it.
    ClassWriter writer = new ClassWriter(reader, 0);
    ClassVisitor out = writer;
    if (text.contains(DrawRewriter.THREAD_LOCAL_RANDOM)) {
      out = DrawRewriter.replacingThreadLocalRandom(out);
    }
    if (usesDesktop && DisplayCallRewriter.namesWindow(text)) {
      out = HeadlessWindowGenerator.replacingWindows(out);
    }
    owner.accept(out);
    return writer.toByteArray();
  }
}
