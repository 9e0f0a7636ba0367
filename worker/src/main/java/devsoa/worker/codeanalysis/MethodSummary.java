package devsoa.worker.codeanalysis;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method, and what its own instructions do once a {@link MethodScanner} has read them. In {@link
 * DataFlowGraph} it stands for its result.
 */
final class MethodSummary {
  final Class<?> owner;
  final MethodNode method;

  /** In {@link DataFlowGraph}, its receiver if it has one, and its arguments. */
  final List<Parameter> parameters = new ArrayList<>();

  final List<CallSite> calls = new ArrayList<>();
  final Set<Class<?>> created = new LinkedHashSet<>();
  final Set<Field> statics = new LinkedHashSet<>();

  /** The classes whose initializers it sets off, unless they have run. */
  final Set<Class<?>> initialized = new LinkedHashSet<>();

  /** The types through which it uses some other component, for more than its name. */
  final Set<Class<?>> touched = new HashSet<>();

  final Set<CodeEffect> traits = new HashSet<>();
  boolean scanned;

  /** An instruction that is in no method, and stands for what a caller passes. */
  static final class Parameter extends VarInsnNode {
    final MethodSummary routine;

    Parameter(MethodSummary routine, int slot) {
      super(Opcodes.ALOAD, slot);
      this.routine = routine;
    }

    boolean isReceiver() {
      return var == 0 && !routine.isStatic();
    }
  }

  MethodSummary(Class<?> owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    int slot = 0;
    if (!isStatic()) {
      parameters.add(new Parameter(this, slot++));
    }
    for (Type type : Type.getArgumentTypes(method.desc)) {
      parameters.add(new Parameter(this, slot));
      slot += type.getSize();
    }
  }

  String name() {
    return method.name;
  }

  boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  boolean isAbstract() {
    return (method.access & Opcodes.ACC_ABSTRACT) != 0;
  }

  boolean isPrivate() {
    return (method.access & Opcodes.ACC_PRIVATE) != 0;
  }
}
