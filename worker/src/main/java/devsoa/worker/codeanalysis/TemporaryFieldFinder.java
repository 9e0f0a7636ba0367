package devsoa.worker.codeanalysis;

import devsoa.api.KernelBridge;
import devsoa.worker.codeanalysis.MethodSummary.FieldAccess;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Finds the fields that an atomic uses as local variables. Each read of such a field follows an
 * assignment in the same method, and no jump leads to an instruction between the two.
 */
final class TemporaryFieldFinder {
  private TemporaryFieldFinder() {}

  /** The names of the temporary fields of components, given all accesses by an atomic's code. */
  static Set<String> find(List<FieldAccess> accesses) {
    Set<Field> assigned = new HashSet<>();
    for (FieldAccess access : accesses) {
      Field field = access.field();
      if (access.assigns()
          && !field.getType().isPrimitive()
          && KernelBridge.isModelClass(field.getDeclaringClass())) {
        assigned.add(field);
      }
    }
    Map<MethodNode, Set<AbstractInsnNode>> jumpTargets = new HashMap<>();
    for (FieldAccess access : accesses) {
      if (!access.assigns() && assigned.contains(access.field())) {
        Set<AbstractInsnNode> targets =
            jumpTargets.computeIfAbsent(access.method().node, TemporaryFieldFinder::jumpTargetsOf);
        if (!followsAssignment(access.instruction(), targets)) {
          assigned.remove(access.field());
        }
      }
    }
    Set<String> names = new TreeSet<>();
    assigned.forEach(field -> names.add(FieldAccessor.nameOf(field)));
    return names;
  }

  private static boolean followsAssignment(FieldInsnNode read, Set<AbstractInsnNode> jumpTargets) {
    for (AbstractInsnNode at = read;
        at != null && !jumpTargets.contains(at);
        at = at.getPrevious()) {
      if (at instanceof FieldInsnNode write
          && write.getOpcode() == Opcodes.PUTFIELD
          && write.name.equals(read.name)
          && write.owner.equals(read.owner)) {
        return true;
      }
    }
    return false;
  }

  private static Set<AbstractInsnNode> jumpTargetsOf(MethodNode method) {
    Set<AbstractInsnNode> targets = new HashSet<>();
    method.tryCatchBlocks.forEach(block -> targets.add(block.handler));
    for (AbstractInsnNode at : method.instructions) {
      if (at instanceof JumpInsnNode jump) {
        targets.add(jump.label);
      } else if (at instanceof TableSwitchInsnNode table) {
        targets.addAll(table.labels);
        targets.add(table.dflt);
      } else if (at instanceof LookupSwitchInsnNode lookup) {
        targets.addAll(lookup.labels);
        targets.add(lookup.dflt);
      }
    }
    return targets;
  }
}
