package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.compiler.CompileAttempt.Problem;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.DuplicateClassResolver;
import devsoa.uploads.index.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Resolves class names for the Eclipse compiler. The compiler compiles each source that is
 * returned, so only the dependencies of the initial files get compiled.
 */
final class ModelNameEnvironment implements INameEnvironment {
  private final ClassIndex index;
  private final DataFileLayout data;
  private final CompileFixups fixups;
  private final List<SourceFile> rootFiles;
  private final Map<SourceFile, PatchedSource> units = new LinkedHashMap<>();
  private final Set<String> libraryClasses = new HashSet<>();
  private final List<Problem> ambiguities = new ArrayList<>();
  private final List<CompileDiagnostic> warnings = new ArrayList<>();
  private @Nullable String lastLibraryClass;

  /** Of duplicate classes, the copy nearest to the {@code rootFiles} is used. */
  ModelNameEnvironment(
      ClassIndex index, DataFileLayout data, CompileFixups fixups, List<SourceFile> rootFiles) {
    this.index = index;
    this.data = data;
    this.fixups = fixups;
    this.rootFiles = rootFiles;
  }

  PatchedSource unit(SourceFile file) {
    return units.computeIfAbsent(file, f -> new PatchedSource(f, index, data, fixups));
  }

  CompileAttempt toAttempt(Map<String, byte[]> classes, List<Problem> problems) {
    // The wrong copy of a class causes errors that would only distract from the ambiguity.
    List<Problem> reported = ambiguities.isEmpty() ? problems : ambiguities;
    return new CompileAttempt(
        fixups, List.copyOf(units.values()), classes, reported, libraryClasses, warnings);
  }

  /** After a compiler crash, throws if the compiler had read an uploaded class file. */
  void throwIfLibrarySuspected(Throwable failure) {
    if (lastLibraryClass != null) {
      String message =
          "The compiler failed after reading the class %s, which may be damaged. Replace its jar.";
      throw new UploadException(Reason.INVALID, message.formatted(lastLibraryClass), failure);
    }
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[][] name) {
    return find(CharOperation.toString(name));
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[] name, char[][] packageName) {
    return find(join(packageName, name));
  }

  @Override
  public boolean isPackage(char @Nullable [][] parent, char[] name) {
    return index.hasPackage(join(parent, name));
  }

  private static String join(char @Nullable [][] parent, char[] name) {
    return new String(CharOperation.concatWith(parent, name, '.'));
  }

  private @Nullable NameEnvironmentAnswer find(String className) {
    try {
      byte[] bytes = index.platform().jdk().read(className);
      List<ClassDeclaration> copies =
          fixups.bundledClasses().contains(className)
              ? index.sources().bundledCopies(className)
              : index.sources().declarations(className);
      if (bytes == null && !copies.isEmpty()) {
        return source(copies);
      }
      bytes = bytes != null ? bytes : index.platform().api().get(className);
      if (bytes == null && index.libraries().has(className)) {
        libraryClasses.add(className);
        lastLibraryClass = className;
        bytes = index.libraries().read(className);
      }
      return bytes == null
          ? null
          : new NameEnvironmentAnswer(new ClassFileReader(bytes, className.toCharArray()), null);
    } catch (ClassFormatException e) {
      String message = "The class " + className + " is damaged. Replace the jar that holds it.";
      throw new UploadException(Reason.INVALID, message, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable NameEnvironmentAnswer source(List<ClassDeclaration> copies) {
    List<ClassDeclaration> nearest = DuplicateClassResolver.nearest(copies, rootFiles);
    ClassDeclaration chosen = nearest.get(0);
    SourceFile file = chosen.file();
    if (units.containsKey(file)) {
      // The compiler has the file and did not find the class: a syntax error has hidden it.
      return null;
    }
    PatchedSource unit = unit(file);
    if (!rootFiles.isEmpty() && DuplicateClassResolver.differ(nearest)) {
      String advice =
          rootFiles.size() > 1
              ? "Name the root by its file, as in --root " + rootFiles.get(0).path() + "."
              : "Remove one, or name only the folders that the model needs.";
      String message =
          "%s is declared differently in %s, and nothing tells which is meant. %s"
              .formatted(chosen.className(), DuplicateClassResolver.paths(nearest), advice);
      ambiguities.add(new Problem(unit, 0, -1, message, List.of()));
    }
    List<ClassDeclaration> beside =
        copies.stream().filter(copy -> copy.file().folder().equals(file.folder())).toList();
    warnOfUnusedCopies(chosen, beside, warnings);
    return new NameEnvironmentAnswer(unit, null);
  }

  /** Adds a warning if some of the copies differ from the one that was chosen. */
  static void warnOfUnusedCopies(
      ClassDeclaration chosen, List<ClassDeclaration> copies, List<CompileDiagnostic> warnings) {
    List<ClassDeclaration> others =
        copies.stream().filter(copy -> !copy.file().hasSameText(chosen.file())).toList();
    if (!others.isEmpty()) {
      String message =
          "%s was taken from this file. It is declared differently in %s."
              .formatted(chosen.className(), DuplicateClassResolver.paths(others));
      warnings.add(chosen.file().diagnostic(Severity.WARNING, message));
    }
  }

  @Override
  public void cleanup() {
    // ModelCompiler opened the libraries, and closes them.
  }
}
