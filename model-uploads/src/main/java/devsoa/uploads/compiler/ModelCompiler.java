package devsoa.uploads.compiler;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.CompileResult;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.RootModel;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.files.ZipArchives;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.library.ClassNames;
import devsoa.uploads.library.LibraryLinker;
import devsoa.uploads.library.PlatformLibraries;
import devsoa.uploads.library.UploadedLibraries;
import devsoa.uploads.roots.RootSelection;
import devsoa.uploads.roots.RootSelection.Chosen;
import devsoa.uploads.roots.RootSelection.Unresolved;
import devsoa.uploads.roots.RootSelector;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compiles an upload into a build:
 *
 * <ol>
 *   <li>Decode and outline every source, to learn which file declares which class.
 *   <li>Find the root from the outlines, which works even where files are broken.
 *   <li>Compile the root's file. The compiler requests the other files as it needs them.
 *   <li>Write the classes, the libraries that are used, and the data files.
 * </ol>
 */
public final class ModelCompiler implements Closeable {
  /** After errors, at most this many candidate roots are compiled alone to find a good one. */
  private static final int MAX_ROOTS_TRIED = 20;

  private static final String WARM_UP_SOURCE =
      """
      import genDevs.modeling.*;
      import GenCol.*;
      import java.util.*;
      public class WarmUp extends atomic {
        private final List<entity> jobs = new ArrayList<>();
        public WarmUp() { super("warmUp"); }
        public void deltext(double e, message x) {
          for (int i = 0; i < x.getLength(); i++) {
            if (messageOnPort(x, "in", i) && !phaseIs("busy")) jobs.add(x.getValOnPort("in", i));
          }
          System.out.println("at " + (e > 0 ? (int) sigma : -1));
        }
      }
      """;

  private final Path folder;
  private final UploadLimits limits;
  private final CompileDeadline deadline;
  private final SourceIndex sources;
  private final UploadedLibraries libraries;
  private final DataFileLayout data;
  private final ClassIndex index;
  private final RetryingCompiler compiler;

  /** The build is written to {@code folder}. */
  public ModelCompiler(
      Upload upload,
      PlatformLibraries platform,
      Path folder,
      UploadLimits limits,
      CompileDeadline deadline)
      throws IOException {
    this.folder = folder;
    this.limits = limits;
    this.deadline = deadline;
    sources = new SourceIndex(upload, platform.reservedClasses(), deadline);
    data = new DataFileLayout(upload);
    libraries = new UploadedLibraries(upload.files(), platform.reservedClasses(), folder);
    PlatformLibraries visible =
        platform.withoutOptionalClasses(
            name -> sources.has(name) || libraries.has(name) || obscuresPackage(name, platform));
    index = new ClassIndex(visible, sources, libraries);
    compiler = new RetryingCompiler(new EclipseCompiler(index, data, deadline), sources);
  }

  /** Whether a source names a class of a package that has the simple name of this class. */
  private boolean obscuresPackage(String className, PlatformLibraries platform) {
    String simpleName = className.substring(className.lastIndexOf('.') + 1);
    Predicate<String> exists =
        name -> platform.api().containsKey(name) || sources.has(name) || libraries.has(name);
    Pattern qualified = Pattern.compile(Pattern.quote(simpleName) + "\\.\\w+");
    return sources.files().stream()
        .flatMap(file -> qualified.matcher(file.text()).results())
        .anyMatch(match -> exists.test(match.group()));
  }

  /** Compiles a small model in memory, which loads most of the compiler. */
  public static boolean warmUp(PlatformLibraries platform, CompileDeadline deadline)
      throws IOException {
    var file = new UploadedFile("WarmUp.java", WARM_UP_SOURCE.getBytes(StandardCharsets.UTF_8));
    Upload upload = new Upload("", List.of(file), null);
    try (var model =
        new ModelCompiler(upload, platform, Path.of(""), UploadLimits.DEFAULT, deadline)) {
      model.findRoots().choose("");
      return model.compiler.compile(model.sources.files(), List.of()).ok();
    }
  }

  /** Finds the root candidates from the outlines, without compiling. */
  public RootSelector findRoots() {
    return new RootSelector(index, deadline);
  }

  public CompileResult compile(RootSelection selection, List<RootModel> roots) throws IOException {
    if (selection instanceof Unresolved unresolved) {
      return new CompileResult(errorsWithoutRoot(unresolved), roots, null, unresolved.problem());
    }
    Chosen chosen = (Chosen) selection;
    List<SourceFile> rootFiles = chosen.copies().stream().map(ClassDeclaration::file).toList();
    CompileAttempt attempt = compiler.compile(rootFiles.subList(0, 1), rootFiles);
    List<CompileDiagnostic> diagnostics = diagnosisAndErrors(attempt);
    String className = chosen.root().className();
    if (attempt.ok() && !attempt.classes().containsKey(className)) {
      String message = "The class %s could not be compiled. Write its name in plain characters.";
      diagnostics.add(rootFiles.get(0).diagnostic(Severity.ERROR, message.formatted(className)));
    }
    if (!diagnostics.isEmpty()
        || libraries.damaged().stream().anyMatch(CompileDiagnostic::isError)) {
      diagnostics.addAll(libraries.damaged());
      diagnostics.addAll(warnings(attempt, chosen));
      diagnostics.sort(Comparator.comparing(CompileDiagnostic::severity));
      return new CompileResult(diagnostics, roots, null, null);
    }
    RuntimeAccessAnalysis access = RuntimeAccessAnalysis.of(attempt);
    if (access.classesByName() || !attempt.libraryClasses().isEmpty()) {
      var reflective = new ForNameTargetCompiler(compiler, sources, rootFiles);
      attempt = reflective.addTo(attempt, access, diagnostics);
      access = RuntimeAccessAnalysis.of(attempt);
    }
    diagnostics.addAll(warnings(attempt, chosen));
    ModelBuild build = write(chosen, attempt, access, diagnostics);
    return new CompileResult(diagnostics, roots, build, null);
  }

  private List<CompileDiagnostic> diagnosisAndErrors(CompileAttempt attempt) {
    List<CompileDiagnostic> errors = new ArrayList<>();
    MissingLibraryDiagnosis.of(attempt, index).ifPresent(errors::add);
    errors.addAll(CompileErrorReporter.of(attempt, sources));
    return errors;
  }

  private List<CompileDiagnostic> warnings(CompileAttempt attempt, Chosen chosen) {
    List<CompileDiagnostic> warnings = new ArrayList<>();
    RootModel root = chosen.root();
    if (root.name().equals(root.className())) {
      ModelNameEnvironment.warnOfUnusedCopies(
          chosen.copies().get(0), sources.declarations(root.className()), warnings);
    }
    warnings.addAll(attempt.warnings());
    attempt.units().forEach(unit -> warnings.addAll(unit.warnings()));
    return warnings;
  }

  /** Compiles the files that may explain why no root was resolved, and returns their errors. */
  private List<CompileDiagnostic> errorsWithoutRoot(Unresolved unresolved) {
    Set<String> seen = new HashSet<>();
    List<SourceFile> files = new ArrayList<>();
    for (SourceFile file : unresolved.filesToCheck()) {
      List<String> classes = file.declarations().stream().map(ClassDeclaration::className).toList();
      if (Collections.disjoint(seen, classes)) {
        seen.addAll(classes);
        files.add(file);
      }
    }
    if (files.isEmpty()) {
      return List.of();
    }
    CompileAttempt attempt = compiler.compile(files, List.of());
    if (attempt.ok() || !unresolved.filesAreAlternatives()) {
      return diagnosisAndErrors(attempt);
    }
    Set<SourceFile> failing = new HashSet<>();
    attempt.failingUnits().forEach(unit -> failing.add(unit.file()));
    boolean oneCompiles =
        unresolved.filesToCheck().stream()
            .sorted(Comparator.comparing(failing::contains))
            .limit(MAX_ROOTS_TRIED)
            .anyMatch(file -> compiler.compile(List.of(file), List.of(file)).ok());
    if (!oneCompiles) {
      return diagnosisAndErrors(attempt);
    }
    Set<String> reported = new HashSet<>();
    return CompileErrorReporter.of(attempt, sources).stream()
        .filter(error -> !error.file().isEmpty() && reported.add(error.file()))
        .map(error -> CompileErrorReporter.asWarning(error, "Not every root needs this."))
        .toList();
  }

  private ModelBuild write(
      Chosen chosen,
      CompileAttempt attempt,
      RuntimeAccessAnalysis access,
      List<CompileDiagnostic> warnings)
      throws IOException {
    Set<String> used = attempt.libraryClasses();
    LibraryLinker linker =
        new LibraryLinker(name -> classFile(name, attempt), index.platform().api().keySet());
    Map<String, byte[]> classes = new TreeMap<>(libraries.looseClassesFor(used));
    classes.replaceAll((name, bytes) -> linker.link(bytes).orElse(bytes));
    classes.putAll(attempt.classes());
    Map<String, byte[]> entries = new LinkedHashMap<>();
    classes.forEach((name, bytes) -> entries.put(ClassNames.pathOf(name), bytes));
    List<Path> classPath = new ArrayList<>(List.of(folder.resolve("classes.jar")));
    ZipArchives.write(classPath.get(0), entries, "");

    List<PatchedSource> units = attempt.units();
    boolean named = data.isNamedBy(units);
    if (access.resources() || named) {
      classPath.add(folder.resolve("resources"));
      warnings.addAll(data.write(data.resources(units), classPath.get(1), deadline));
    }
    Path dataFolder = folder.resolve("data");
    Map<String, UploadedFile> layout =
        access.files() || named ? data.workingDirectory(units) : Map.of();
    warnings.addAll(data.write(layout, dataFolder, deadline));

    classPath.addAll(
        libraries.retainNeededJars(used, access.resources(), linker, limits.maxBytes()));
    return new ModelBuild(chosen.root(), folder, classPath, dataFolder);
  }

  /** The class file that a run loads under that name. */
  private byte @Nullable [] classFile(String className, CompileAttempt attempt) {
    deadline.check();
    byte[] compiled = attempt.classes().get(className);
    return compiled != null ? compiled : index.classFile(className);
  }

  @Override
  public void close() throws IOException {
    libraries.close();
  }
}
