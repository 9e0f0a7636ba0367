package devsoa.worker.codeanalysis;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Traces each value in a method to the instruction or parameter that brought it in. */
final class ValueOriginInterpreter extends SourceInterpreter {
  private final MethodSummary routine;

  private ValueOriginInterpreter(MethodSummary routine) {
    super(Opcodes.ASM9);
    this.routine = routine;
  }

  /** The frame before each instruction; null where it cannot be reached. */
  static Frame<SourceValue>[] of(MethodSummary routine) {
    try {
      return new Analyzer<>(new ValueOriginInterpreter(routine))
          .analyze(Type.getInternalName(routine.owner), routine.method);
    } catch (AnalyzerException e) {
      throw new VerifyError(routine.owner.getName() + "." + routine.name() + ": " + e.getMessage());
    }
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    for (MethodSummary.Parameter parameter : routine.parameters) {
      if (parameter.var == local) {
        return new SourceValue(type.getSize(), parameter);
      }
    }
    return newValue(type);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    return instruction.getOpcode() == Opcodes.CHECKCAST
        ? value
        : super.unaryOperation(instruction, value);
  }
}
