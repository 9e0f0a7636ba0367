package devsoa.worker.codeanalysis;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.worker.codeanalysis.CallSite.Dispatch;
import devsoa.worker.codeanalysis.DataFlowGraph.Relation;
import devsoa.worker.loading.LambdaFactories;
import devsoa.worker.reflection.ClassLayout;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Reads routines once each: it fills them in, and adds what they do to the program's totals. */
public final class MethodScanner {
  /** A stand-in answers these as its original would. */
  private static final Set<String> BY_NAME =
      Set.of("getName", "name", "eq", "equalName", "equals", "hashCode", "getClass", "getParent");

  private static final List<Object> STORED = List.of(DataFlowGraph.STORED);

  public final Set<Field> fieldsRead = new HashSet<>();

  /** Static ones too. Those that an object's or a class's own set-up assigns do not count. */
  final Set<Field> fieldsWritten = new LinkedHashSet<>();

  /** The types through which instance fields are assigned. */
  final Set<Class<?>> typesWritten = new HashSet<>();

  final List<Lambda> lambdas = new ArrayList<>();

  private final BytecodeResolver code;
  private final DataFlowGraph flows;
  private final JdkCallEffects jdk;

  /** A lambda that may exist, and a routine that makes its call. */
  record Lambda(Class<?> face, String method, MethodSummary body) {}

  MethodScanner(BytecodeResolver code, DataFlowGraph flows) {
    this.code = code;
    this.flows = flows;
    jdk = new JdkCallEffects(flows);
  }

  void scan(MethodSummary routine) {
    if (routine.scanned) {
      return;
    }
    routine.scanned = true;
    if (code.isOurs(routine.owner)) {
      bridge(routine);
      return;
    }
    Frame<SourceValue>[] frames = ValueOriginInterpreter.of(routine);
    for (int i = 0; i < frames.length; i++) {
      if (frames[i] != null) {
        instruction(routine, routine.method.instructions.get(i), frames[i]);
      }
    }
  }

  /**
   * A routine that stands for running a lambda.
   *
   * @param captured where each of its captured values comes from
   */
  MethodSummary lambda(
      MethodSummary host, InvokeDynamicInsnNode site, List<? extends Collection<?>> captured) {
    MethodSummary body = new MethodSummary(host.owner, host.method);
    body.scanned = true;
    Handle target = (Handle) site.bsmArgs[1];
    Class<?> owner = code.load(target.getOwner(), host.owner);
    Class<?> face = code.load(Type.getReturnType(site.desc).getInternalName(), host.owner);
    if (owner == null || face == null) {
      return body;
    }
    List<Collection<?>> operands = new ArrayList<>();
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      operands.add(List.of());
      create(body, owner);
    }
    operands.addAll(captured);
    Dispatch dispatch =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Dispatch.STATIC;
          case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Dispatch.VIRTUAL;
          default -> Dispatch.EXACT;
        };
    int count = Type.getArgumentCount(target.getDesc()) + (dispatch == Dispatch.STATIC ? 0 : 1);
    operands.addAll(Collections.nCopies(Math.max(0, count - operands.size()), STORED));
    call(body, new CallSite(owner, target.getName(), target.getDesc(), dispatch, operands, body));
    flows.add(DataFlowGraph.STORED, Relation.SAME, List.of(body));
    lambdas.add(new Lambda(face, site.name, body));
    return body;
  }

  /** Has a call's values flow into a method that it may run, and back. */
  void link(CallSite call, MethodSummary target) {
    call.targets.add(target);
    for (int i = 0; i < target.parameters.size() && i < call.operands.size(); i++) {
      flows.add(target.parameters.get(i), Relation.SAME, call.operands.get(i));
    }
    flows.add(call.result, Relation.SAME, List.of(target));
  }

  private static void bridge(MethodSummary routine) {
    switch (routine.owner.getSimpleName() + "." + routine.name()) {
      case "Model.enclosingModel" -> routine.traits.add(CodeEffect.GETS_PARENT);
      case "Composition.child", "Composition.children" ->
          routine.traits.add(CodeEffect.GETS_CHILDREN);
      case "Adapter.structure", "ActivityLink.start" ->
          routine.traits.add(CodeEffect.CHANGES_STRUCTURE);
      default -> {}
    }
  }

  private void instruction(MethodSummary routine, AbstractInsnNode at, Frame<SourceValue> frame) {
    int opcode = at.getOpcode();
    if (at instanceof FieldInsnNode access) {
      field(routine, access, frame);
    } else if (at instanceof MethodInsnNode invoked) {
      invoke(routine, invoked, frame);
    } else if (at instanceof InvokeDynamicInsnNode site && LambdaFactories.isSite(site.bsm)) {
      MethodSummary body = lambda(routine, site, top(frame, Type.getArgumentCount(site.desc)));
      routine.calls.addAll(body.calls);
      routine.created.addAll(body.created);
      routine.initialized.addAll(body.initialized);
      routine.touched.addAll(body.touched);
      routine.traits.addAll(body.traits);
    } else if (opcode == Opcodes.NEW) {
      create(routine, code.load(((TypeInsnNode) at).desc, routine.owner));
    } else if (opcode == Opcodes.AALOAD) {
      flows.add(at, Relation.PART, top(frame, 2).get(0));
      flows.add(at, Relation.SAME, STORED);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      flows.mutate(top(frame, 3).get(0), MutationMask.ofArrayStore(opcode));
      if (opcode == Opcodes.AASTORE) {
        flows.add(DataFlowGraph.STORED, Relation.SAME, top(frame, 1).get(0));
      }
    } else if (opcode == Opcodes.ARETURN) {
      flows.add(routine, Relation.SAME, top(frame, 1).get(0));
    }
  }

  private static void create(MethodSummary routine, @Nullable Class<?> type) {
    if (type != null && !ClassLayout.isJdk(type)) {
      routine.created.add(type);
      routine.initialized.add(type);
      if (entity.class.isAssignableFrom(type)) {
        routine.traits.add(CodeEffect.HAS_EFFECTS);
      }
    }
  }

  private void field(MethodSummary routine, FieldInsnNode access, Frame<SourceValue> frame) {
    Class<?> owner = code.load(access.owner, routine.owner);
    Field field = owner == null ? null : code.field(owner, access.name);
    if (owner == null || field == null) {
      return;
    }
    boolean isReference = JdkCallEffects.canChange(Type.getType(access.desc));
    boolean ofJdk = ClassLayout.isJdk(field.getDeclaringClass());
    switch (access.getOpcode()) {
      case Opcodes.GETFIELD -> {
        Collection<?> holder = top(frame, 1).get(0);
        fieldsRead.add(field);
        touch(routine, owner, access.name, holder);
        if (isReference) {
          flows.add(access, Relation.SAME, List.of(field));
          flows.add(access, Relation.PART, holder);
        }
      }
      case Opcodes.PUTFIELD -> {
        Collection<?> holder = top(frame, 2).get(0);
        touch(routine, owner, "", holder);
        if (!(routine.name().equals("<init>") && CallSite.isThis(holder))) {
          fieldsWritten.add(field);
          typesWritten.add(owner);
          flows.mutate(holder, ofJdk ? MutationMask.JDK : MutationMask.FIELD);
        }
        if (isReference) {
          flows.add(field, Relation.SAME, top(frame, 1).get(0));
        }
      }
      default -> {
        if (!ofJdk && !isSwitchTable(field)) {
          staticField(routine, access, field, frame);
        }
      }
    }
  }

  private void staticField(
      MethodSummary routine, FieldInsnNode access, Field field, Frame<SourceValue> frame) {
    routine.statics.add(field);
    routine.initialized.add(field.getDeclaringClass());
    boolean settingUp =
        routine.name().equals("<clinit>") && routine.owner == field.getDeclaringClass();
    if (access.getOpcode() == Opcodes.PUTSTATIC) {
      flows.add(field, Relation.SAME, top(frame, 1).get(0));
      if (!settingUp) {
        fieldsWritten.add(field);
      }
    } else if (!settingUp) {
      flows.add(access, Relation.SAME, List.of(field));
    }
  }

  /** A compiler's cache for a switch on an enum. Each server may fill its own. */
  private static boolean isSwitchTable(Field field) {
    return field.isSynthetic() && field.getName().regionMatches(true, 0, "$switch", 0, 7);
  }

  private void invoke(MethodSummary routine, MethodInsnNode invoked, Frame<SourceValue> frame) {
    Class<?> owner = code.load(invoked.owner, routine.owner);
    Dispatch dispatch =
        switch (invoked.getOpcode()) {
          case Opcodes.INVOKESTATIC -> Dispatch.STATIC;
          case Opcodes.INVOKESPECIAL -> Dispatch.EXACT;
          default -> Dispatch.VIRTUAL;
        };
    int count = Type.getArgumentCount(invoked.desc) + (dispatch == Dispatch.STATIC ? 0 : 1);
    if (owner != null) {
      call(
          routine,
          new CallSite(owner, invoked.name, invoked.desc, dispatch, top(frame, count), invoked));
    }
  }

  private void call(MethodSummary routine, CallSite call) {
    routine.calls.add(call);
    if (call.hasReceiver() && !call.name.equals("<init>")) {
      touch(routine, call.owner, call.name, call.operands.get(0));
      if (call.name.equals("getParent") && !ClassLayout.isJdk(call.owner) && !call.isOnThis()) {
        routine.traits.add(CodeEffect.CLIMBS);
      }
    }
    MethodSummary named = code.resolve(call.owner, call.name, call.descriptor);
    if (named == null) {
      Class<?> owner = jdkType(call.owner);
      jdk.apply(call, owner);
      if (JdkCallEffects.hasEffects(call, owner)) {
        routine.traits.add(CodeEffect.HAS_EFFECTS);
      }
    } else if (!named.isAbstract()) {
      // Objects that the kernel makes, such as messages, are of the very class that is named.
      link(call, named);
      if (named.isStatic()) {
        routine.initialized.add(named.owner);
      }
    } else if (call.owner.isInterface()) {
      // It may be a lambda, which takes its arguments from there.
      call.operands.stream()
          .skip(1)
          .forEach(value -> flows.add(DataFlowGraph.STORED, Relation.SAME, value));
      flows.add(call.result, Relation.SAME, STORED);
    }
  }

  /** The most telling of a type's supertypes in the JDK. */
  private static Class<?> jdkType(Class<?> type) {
    for (Class<?> at : BytecodeResolver.supertypes(type)) {
      if (ClassLayout.isJdk(at) && at != Object.class && !type.isArray()) {
        return at;
      }
    }
    return Object.class;
  }

  private static void touch(
      MethodSummary routine, Class<?> owner, String member, Collection<?> holder) {
    boolean component =
        KernelBridge.isModelClass(owner) || (owner.isInterface() && !ClassLayout.isJdk(owner));
    boolean fresh =
        holder.stream()
            .allMatch(
                origin -> origin instanceof TypeInsnNode made && made.getOpcode() == Opcodes.NEW);
    if (component && !fresh && !CallSite.isThis(holder) && !BY_NAME.contains(member)) {
      routine.touched.add(owner);
    }
  }

  /** The origins of the values on top of the stack, the deepest first. */
  private static List<Collection<?>> top(Frame<SourceValue> frame, int count) {
    List<Collection<?>> values = new ArrayList<>();
    for (int i = frame.getStackSize() - count; i < frame.getStackSize(); i++) {
      values.add(frame.getStack(i).insns);
    }
    return values;
  }
}
