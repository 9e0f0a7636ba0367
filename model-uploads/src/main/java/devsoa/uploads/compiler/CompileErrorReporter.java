package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.compiler.CompileAttempt.Problem;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.DuplicateClassResolver;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.core.compiler.IProblem;

/** Turns the compiler's problems into diagnostics, with likely causes first and advice added. */
final class CompileErrorReporter {
  private static final int MAX_ERRORS = 50;
  private static final String MISSING_CODE_ADVICE =
      "Name its folder too, or add its jar with --lib.";

  private CompileErrorReporter() {}

  static List<CompileDiagnostic> of(CompileAttempt attempt, SourceIndex sources) {
    Set<String> unresolved = new HashSet<>();
    List<Problem> problems =
        attempt.problems().stream()
            .sorted(Comparator.comparingInt(CompileErrorReporter::priority))
            .filter(p -> !isUnknownName(p) || unresolved.add(p.unit().file().path() + p.message()))
            .toList();
    List<CompileDiagnostic> diagnostics = new ArrayList<>();
    for (Problem problem : problems.subList(0, Math.min(problems.size(), MAX_ERRORS))) {
      diagnostics.add(diagnostic(problem, advice(problem, sources)));
    }
    if (problems.size() > MAX_ERRORS) {
      String more = (problems.size() - MAX_ERRORS) + " more errors follow. Mend these first.";
      diagnostics.add(new CompileDiagnostic("", 0, 0, Severity.ERROR, more, ""));
    }
    return diagnostics;
  }

  /** A syntax error or a missing import is often the cause of the rest. */
  private static int priority(Problem problem) {
    if ((problem.id() & IProblem.Syntax) != 0) {
      return 0;
    }
    return problem.id() == IProblem.ImportNotFound ? 1 : isUnknownName(problem) ? 2 : 3;
  }

  private static boolean isUnknownName(Problem problem) {
    return problem.id() == IProblem.UndefinedType || problem.id() == IProblem.UndefinedName;
  }

  private static String advice(Problem problem, SourceIndex sources) {
    if (problem.id() == IProblem.ImportNotFound) {
      return MISSING_CODE_ADVICE;
    }
    if (problem.id() == IProblem.DuplicateTypes) {
      String name = problem.unit().file().qualify(problem.arguments().get(1));
      List<ClassDeclaration> copies = sources.declarations(name);
      return copies.size() < 2
          ? ""
          : "It is in " + DuplicateClassResolver.paths(copies) + ". Rename one.";
    }
    if (isUnknownName(problem) && !problem.arguments().isEmpty()) {
      String name = problem.arguments().get(0);
      SourceFile file = sources.fileNamed(name + ".java").orElse(null);
      if (file != null) {
        boolean declares = file.outline().types().stream().anyMatch(t -> t.name().equals(name));
        return declares
            ? "%s declares it as %s.".formatted(file.path(), file.qualify(name))
            : "%s does not declare it.".formatted(file.path());
      }
      List<String> absent = problem.unit().absentPackages();
      return absent.isEmpty()
          ? ""
          : "It may be in %s, which was not uploaded. %s"
              .formatted(String.join(" or ", absent), MISSING_CODE_ADVICE);
    }
    if (problem.id() == IProblem.UndefinedMethod || problem.id() == IProblem.UndefinedConstructor) {
      if (!sources.bundledCopies(problem.arguments().get(0)).isEmpty()) {
        return "The bundled copy of that engine class is not used; devsoa has its own.";
      }
    }
    return "";
  }

  /** The first error of a failed attempt as a warning, with why it does not stop the run. */
  static CompileDiagnostic firstAsWarning(CompileAttempt failed, String why) {
    return asWarning(diagnostic(failed.problems().get(0), ""), why);
  }

  private static CompileDiagnostic diagnostic(Problem problem, String advice) {
    String message = followedBy(problem.message().replaceAll("\\s*\\R\\s*", " "), advice);
    return problem.offset() < 0
        ? problem.unit().file().diagnostic(Severity.ERROR, message)
        : problem.unit().error(problem.offset(), message);
  }

  /** Downgrades an error to a warning, and appends why it does not stop the run. */
  static CompileDiagnostic asWarning(CompileDiagnostic error, String why) {
    String message = followedBy(error.message(), why);
    return new CompileDiagnostic(
        error.file(), error.line(), error.column(), Severity.WARNING, message, error.sourceLine());
  }

  private static String followedBy(String message, String sentence) {
    return sentence.isEmpty() ? message : message + (message.endsWith(".") ? " " : ". ") + sentence;
  }
}
