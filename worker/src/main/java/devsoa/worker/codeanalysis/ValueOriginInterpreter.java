package devsoa.worker.codeanalysis;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Traces each value in a method to the instruction or parameter that produced it. */
final class ValueOriginInterpreter extends SourceInterpreter {
  private final MethodSummary method;

  private ValueOriginInterpreter(MethodSummary method) {
    super(Opcodes.ASM9);
    this.method = method;
  }

  /** The frame before each instruction; null for unreachable instructions. */
  static Frame<SourceValue>[] of(MethodSummary method) {
    try {
      return new Analyzer<>(new ValueOriginInterpreter(method))
          .analyze(Type.getInternalName(method.owner), method.node);
    } catch (AnalyzerException e) {
      throw new VerifyError(method.owner.getName() + "." + method.name() + ": " + e.getMessage());
    }
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    for (MethodSummary.Parameter parameter : method.parameters) {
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
