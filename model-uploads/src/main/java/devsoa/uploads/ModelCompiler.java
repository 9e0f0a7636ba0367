package devsoa.uploads;

import devsoa.uploads.Diagnostic.Severity;
import devsoa.uploads.RootChoice.Chosen;
import devsoa.uploads.RootChoice.Refused;
import devsoa.uploads.library.Library;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes a build from an upload:
 *
 * <ol>
 *   <li>Decode and outline every source, to learn which file declares which class.
 *   <li>Find the root from the outlines, which works even where files are broken.
 *   <li>Compile the root's file. The compiler asks for each class it meets, and gets its file.
 *   <li>Write the classes, the libraries that are used, and the data files.
 * </ol>
 */
final class ModelCompiler implements Closeable {
  /** With errors among several roots, how many are tried alone to see whether any can run. */
  private static final int MOST_TRIED = 20;

  private static final String REHEARSAL =
      """
      import genDevs.modeling.*;
      import GenCol.*;
      import java.util.*;
      public class Rehearsal extends atomic {
        private final List<entity> jobs = new ArrayList<>();
        public Rehearsal() { super("rehearsal"); }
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
  private final Deadline deadline;
  private final Sources sources;
  private final Libraries libraries;
  private final DataFiles data;
  private final ClassIndex index;
  private final Retries compiler;
  private @Nullable Roots roots;

  /** The build is written to {@code folder}. */
  ModelCompiler(
      Upload upload, Toolchain toolchain, Path folder, UploadLimits limits, Deadline deadline)
      throws IOException {
    this.folder = folder;
    this.limits = limits;
    this.deadline = deadline;
    sources = new Sources(upload, toolchain.api(), deadline);
    data = new DataFiles(upload);
    libraries = new Libraries(upload.files(), toolchain.api(), folder);
    index = new ClassIndex(toolchain, sources, libraries);
    compiler = new Retries(new EclipseCompiler(index, data, deadline), sources);
  }

  /** Compiles a small model in memory, which loads most of the compiler. */
  static Attempt rehearse(Toolchain toolchain, Deadline deadline) throws IOException {
    UploadedFile file =
        new UploadedFile("Rehearsal.java", REHEARSAL.getBytes(StandardCharsets.UTF_8));
    Upload upload = new Upload("", List.of(file), null);
    try (var model =
        new ModelCompiler(upload, toolchain, Path.of(""), UploadLimits.DEFAULT, deadline)) {
      model.choose("");
      return model.compiler.compile(model.sources.files(), List.of());
    }
  }

  private Roots roots() {
    if (roots == null) {
      roots = new Roots(sources, new ModelClasses(index, deadline));
    }
    return roots;
  }

  RootChoice choose(String request) {
    return roots().choose(request);
  }

  Compilation compile(RootChoice choice) throws IOException {
    List<Root> candidates = roots().candidates().stream().map(Chosen::root).toList();
    if (choice instanceof Refused refused) {
      return new Compilation(check(refused), candidates, null, refused.problem());
    }
    Chosen chosen = (Chosen) choice;
    List<SourceFile> anchors = chosen.copies().stream().map(Declaration::file).toList();
    Attempt attempt = compiler.compile(anchors.subList(0, 1), anchors);
    List<Diagnostic> diagnostics = new ArrayList<>(Errors.of(attempt, sources));
    if (attempt.ok() && !attempt.classes().containsKey(chosen.root().className())) {
      String message = "The class %s could not be compiled. Write its name in plain characters.";
      diagnostics.add(
          anchors.get(0).diagnostic(Severity.ERROR, message.formatted(chosen.root().className())));
    }
    if (!diagnostics.isEmpty() || libraries.damaged().stream().anyMatch(Diagnostic::isError)) {
      diagnostics.addAll(libraries.damaged());
      diagnostics.addAll(warnings(attempt, chosen));
      diagnostics.sort(Comparator.comparing(Diagnostic::severity));
      return new Compilation(diagnostics, candidates, null, null);
    }
    Reach reach = Reach.of(attempt);
    if (reach.classesByName() || !attempt.libraryClasses().isEmpty()) {
      attempt = new NamedClasses(compiler, sources).addTo(attempt, anchors, reach, diagnostics);
      reach = Reach.of(attempt);
    }
    diagnostics.addAll(warnings(attempt, chosen));
    Build build = write(chosen, attempt, reach, diagnostics);
    return new Compilation(diagnostics, candidates, build, null);
  }

  private List<Diagnostic> warnings(Attempt attempt, Chosen chosen) {
    List<Diagnostic> warnings = new ArrayList<>();
    Root root = chosen.root();
    if (root.name().equals(root.className())) {
      NameEnvironment.passedOver(
          chosen.copies().get(0), sources.declarations(root.className()), warnings);
    }
    warnings.addAll(attempt.warnings());
    attempt.units().forEach(unit -> warnings.addAll(unit.warnings()));
    return warnings;
  }

  /** With no root to go by, compiles the files in question together. */
  private List<Diagnostic> check(Refused refused) {
    Set<String> seen = new HashSet<>();
    List<SourceFile> files = new ArrayList<>();
    for (SourceFile file : refused.suspects()) {
      List<String> classes = file.declarations().stream().map(Declaration::className).toList();
      if (Collections.disjoint(seen, classes)) {
        seen.addAll(classes);
        files.add(file);
      }
    }
    if (files.isEmpty()) {
      return List.of();
    }
    Attempt attempt = compiler.compile(files, List.of());
    List<Diagnostic> errors = Errors.of(attempt, sources);
    if (attempt.ok() || !refused.anyWillDo()) {
      return errors;
    }
    Set<SourceFile> failing = new HashSet<>();
    attempt.failingUnits().forEach(unit -> failing.add(unit.file()));
    boolean oneCompiles =
        refused.suspects().stream()
            .sorted(Comparator.comparing(failing::contains))
            .limit(MOST_TRIED)
            .anyMatch(file -> compiler.compile(List.of(file), List.of(file)).ok());
    if (!oneCompiles) {
      return errors;
    }
    Set<String> reported = new HashSet<>();
    return errors.stream()
        .filter(error -> reported.add(error.file()))
        .map(error -> Errors.asWarning(error, "Not every root needs this."))
        .toList();
  }

  private Build write(Chosen chosen, Attempt attempt, Reach reach, List<Diagnostic> warnings)
      throws IOException {
    Map<String, byte[]> classes =
        new TreeMap<>(libraries.looseClassesFor(attempt.libraryClasses()));
    classes.putAll(attempt.classes());
    List<UploadedFile> entries = new ArrayList<>();
    classes.forEach((name, bytes) -> entries.add(new UploadedFile(Library.pathOf(name), bytes)));
    List<Path> classPath = new ArrayList<>(List.of(folder.resolve("classes.jar")));
    Archives.write(classPath.get(0), entries, "");

    List<Unit> units = attempt.units();
    boolean named = data.isNamedBy(units);
    if (reach.resources() || named) {
      classPath.add(folder.resolve("resources"));
      warnings.addAll(data.write(data.resources(units), classPath.get(1), deadline));
    }
    Path dataFolder = folder.resolve("data");
    Map<String, UploadedFile> layout =
        reach.files() || named ? data.workingDirectory(units) : Map.of();
    warnings.addAll(data.write(layout, dataFolder, deadline));

    classPath.addAll(
        libraries.keep(attempt.libraryClasses(), reach.resources(), limits.maxBytes()));
    return new Build(chosen.root(), folder, classPath, dataFolder);
  }

  @Override
  public void close() throws IOException {
    libraries.close();
  }
}
