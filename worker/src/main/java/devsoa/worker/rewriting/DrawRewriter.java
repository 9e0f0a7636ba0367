package devsoa.worker.rewriting;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites each {@link UnrepeatableCallKind} of a class. An unseeded draw, and a clock reading that
 * seeds a generator, are redirected to the run's seed. Any other such call first reports its line.
 */
final class DrawRewriter {
  static final String THREAD_LOCAL_RANDOM = "java/util/concurrent/ThreadLocalRandom";

  private static final String BRIDGE_PREFIX = "lambda$draw$";

  private DrawRewriter() {}

  private record Site(
      MethodNode method, MethodInsnNode call, UnrepeatableCallKind kind, boolean seedsGenerator) {}

  static void rewrite(
      ClassNode owner, boolean ofLibrary, ClockSeedAnalysis clockSeeds, HookBudget budget) {
    for (MethodNode method : List.copyOf(owner.methods)) {
      for (AbstractInsnNode at : method.instructions) {
        if (at instanceof InvokeDynamicInsnNode site
            && LambdaFactoryRewriter.isLambdaSite(site.bsm)
            && site.bsmArgs[1] instanceof Handle target
            && UnrepeatableCallKind.of(target.getOwner(), target.getName(), target.getDesc())
                != null) {
          site.bsmArgs[1] = addBridge(owner, target, lineOf(site));
        }
      }
    }
    // All calls are analyzed before the first is rewritten.
    List<Site> sites = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode at : method.instructions) {
        if (at instanceof MethodInsnNode call) {
          UnrepeatableCallKind kind = UnrepeatableCallKind.of(call.owner, call.name, call.desc);
          if (kind != null) {
            boolean seeds = kind.isReplaceableClock() && clockSeeds.isSeed(owner, method, call);
            sites.add(new Site(method, call, kind, seeds));
          }
        }
      }
    }
    for (Site site : sites) {
      boolean insertsCall = site.kind() != UnrepeatableCallKind.UNSEEDED_METHOD;
      boolean fits = !insertsCall || budget.allows(site.method(), HookBudget.Kind.DRAW);
      if (fits && !(ofLibrary && isClockInInitializer(site))) {
        rewriteCall(owner, site);
      }
    }
  }

  /**
   * Libraries read the clock when they are loaded, for a start time or a prototype of a calendar.
   * Such a reading seldom reaches the model, so it is not reported.
   */
  private static boolean isClockInInitializer(Site site) {
    return site.method().name.equals("<clinit>") && site.kind().isClock() && !site.seedsGenerator();
  }

  /** Replaces the type, since {@code ThreadLocalRandom} can be neither seeded nor extended. */
  static ClassVisitor replacingThreadLocalRandom(ClassVisitor next) {
    String replacement = DrawHookCalls.PACKAGE + "CurrentStreamRandom";
    return new ClassRemapper(
        next, new SimpleRemapper(Opcodes.ASM9, THREAD_LOCAL_RANDOM, replacement));
  }

  private static void rewriteCall(ClassNode owner, Site site) {
    InsnList code = site.method().instructions;
    MethodInsnNode call = site.call();
    if (site.kind() == UnrepeatableCallKind.UNSEEDED_CONSTRUCTOR) {
      addArgument(code, call, "nextSeed", "J");
    } else if (site.kind() == UnrepeatableCallKind.UNSEEDED_METHOD) {
      boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
      String descriptor = isStatic ? call.desc : withReceiver(call.owner, call.desc);
      code.set(call, DrawHookCalls.call(call.name, descriptor));
    } else if (site.seedsGenerator()) {
      replaceClock(code, call, site.kind());
    } else {
      int line = lineOf(call);
      String where =
          owner.sourceFile == null || line == 0
              ? owner.name.replace('/', '.')
              : owner.sourceFile + ":" + line;
      code.insertBefore(call, new LdcInsnNode(where + " " + site.kind().description()));
      code.insertBefore(call, DrawHookCalls.call("reportUnrepeatable", "(Ljava/lang/String;)V"));
    }
  }

  private static void replaceClock(InsnList code, MethodInsnNode call, UnrepeatableCallKind kind) {
    switch (kind) {
      case CLOCK_DATE -> addArgument(code, call, "randomMillis", "J");
      case CLOCK_NOW -> addArgument(code, call, "randomClock", "Ljava/time/Clock;");
      case CLOCK_CALENDAR ->
          code.insert(
              call,
              DrawHookCalls.call("withRandomTime", "(Ljava/util/Calendar;)Ljava/util/Calendar;"));
      default -> code.set(call, DrawHookCalls.call("randomMillis", "()J"));
    }
  }

  /** Makes the call use the overload that takes the hook's result as its last argument. */
  private static void addArgument(InsnList code, MethodInsnNode call, String hook, String type) {
    code.insertBefore(call, DrawHookCalls.call(hook, "()" + type));
    call.desc = call.desc.replace(")", type + ")");
  }

  /** Adds a static method that makes a method reference's call, so that it can be rewritten. */
  private static Handle addBridge(ClassNode owner, Handle target, int line) {
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    boolean isStatic = target.getTag() == Opcodes.H_INVOKESTATIC;
    String descriptor =
        constructs
            ? target.getDesc().replace(")V", ")L" + target.getOwner() + ";")
            : isStatic ? target.getDesc() : withReceiver(target.getOwner(), target.getDesc());
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode bridge =
        new MethodNode(access, BRIDGE_PREFIX + owner.methods.size(), descriptor, null, null);
    LabelNode start = new LabelNode();
    bridge.instructions.add(start);
    bridge.instructions.add(new LineNumberNode(line, start));
    if (constructs) {
      bridge.visitTypeInsn(Opcodes.NEW, target.getOwner());
      bridge.visitInsn(Opcodes.DUP);
    }
    int slots = LambdaFactoryRewriter.loadArguments(bridge);
    int opcode =
        constructs
            ? Opcodes.INVOKESPECIAL
            : isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    bridge.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    bridge.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    bridge.visitMaxs(slots + 2, slots);
    owner.methods.add(bridge);
    boolean inInterface = (owner.access & Opcodes.ACC_INTERFACE) != 0;
    return new Handle(Opcodes.H_INVOKESTATIC, owner.name, bridge.name, descriptor, inInterface);
  }

  private static String withReceiver(String receiver, String descriptor) {
    return "(L" + receiver + ";" + descriptor.substring(1);
  }

  /** 0 if the class has no line numbers. */
  private static int lineOf(AbstractInsnNode instruction) {
    for (AbstractInsnNode at = instruction; at != null; at = at.getPrevious()) {
      if (at instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }
}
