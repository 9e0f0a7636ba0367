package devsoa.uploads.compiler;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.IErrorHandlingPolicy;
import org.eclipse.jdt.internal.compiler.IProblemFactory;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;

/**
 * Drops the errors for a model's method that has the name and parameters of an API method, but
 * cannot override it. The API is the union of all engines, so the author's engine lacked that
 * method. The JVM accepts such a class, and the model's calls reach the model's method.
 */
final class MethodClashFilter extends ProblemReporter {
  /** A run calls these methods, so a clash with one is a mistake that must be reported. */
  private static final Set<String> CALLED_ON_ANY_MODEL =
      Set.of("initialize", "showState", "getName", "equals", "hashCode", "toString", "run");

  private static final Set<String> CALLED_ON_ATOMIC_MODEL =
      Set.of("deltint", "deltext", "deltcon", "out", "ta");

  private final Predicate<String> isApiClass;

  MethodClashFilter(
      IErrorHandlingPolicy policy,
      CompilerOptions options,
      IProblemFactory messages,
      Predicate<String> isApiClass) {
    super(policy, options, messages);
    this.isApiClass = isApiClass;
  }

  @Override
  public void visibilityConflict(MethodBinding own, MethodBinding inherited) {
    if (!isClashAllowed(inherited)) {
      super.visibilityConflict(own, inherited);
    }
  }

  @Override
  public void incompatibleReturnType(MethodBinding own, MethodBinding inherited) {
    if (!isClashAllowed(inherited)) {
      super.incompatibleReturnType(own, inherited);
    }
  }

  @Override
  public void staticAndInstanceConflict(MethodBinding own, MethodBinding inherited) {
    if (!isClashAllowed(inherited)) {
      super.staticAndInstanceConflict(own, inherited);
    }
  }

  @Override
  public void methodNameClash(MethodBinding own, MethodBinding inherited, int severity) {
    if (!isClashAllowed(inherited)) {
      super.methodNameClash(own, inherited, severity);
    }
  }

  @Override
  public void incompatibleExceptionInThrowsClause(
      SourceTypeBinding type, MethodBinding own, MethodBinding inherited, ReferenceBinding thrown) {
    if (!isClashAllowed(inherited)) {
      super.incompatibleExceptionInThrowsClause(type, own, inherited, thrown);
    }
  }

  @Override
  public void inheritedMethodReducesVisibility(
      SourceTypeBinding type, MethodBinding own, MethodBinding[] inherited) {
    if (!Arrays.stream(inherited).allMatch(this::isClashAllowed)) {
      super.inheritedMethodReducesVisibility(type, own, inherited);
    }
  }

  @Override
  public void staticInheritedMethodConflicts(
      SourceTypeBinding type, MethodBinding own, MethodBinding[] inherited) {
    if (!Arrays.stream(inherited).allMatch(this::isClashAllowed)) {
      super.staticInheritedMethodConflicts(type, own, inherited);
    }
  }

  @Override
  public void inheritedMethodsHaveIncompatibleReturnTypes(
      SourceTypeBinding type, MethodBinding[] inherited, int count, boolean[] isOverridden) {
    if (!Arrays.stream(inherited, 0, count).anyMatch(this::isClashAllowed)) {
      super.inheritedMethodsHaveIncompatibleReturnTypes(type, inherited, count, isOverridden);
    }
  }

  private boolean isClashAllowed(MethodBinding inherited) {
    ReferenceBinding declaring = inherited.original().declaringClass;
    String owner = CharOperation.toString(declaring.compoundName);
    String name = new String(inherited.selector);
    boolean isCalled =
        CALLED_ON_ANY_MODEL.contains(name)
            || (CALLED_ON_ATOMIC_MODEL.contains(name) && !owner.endsWith(".digraph"));
    return isApiClass.test(owner) && !isCalled;
  }
}
