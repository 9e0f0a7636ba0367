package devsoa.uploads.roots;

import static devsoa.uploads.UploadPaths.endsWith;
import static devsoa.uploads.index.DuplicateClassResolver.prefer;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.RootModel;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.DuplicateClassResolver;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.roots.RootCandidateFinder.Kind;
import devsoa.uploads.roots.RootSelection.Chosen;
import devsoa.uploads.roots.RootSelection.Unresolved;
import devsoa.uploads.text.PrintableText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Selects the root that the user means, or explains how to name one. */
public final class RootSelector {
  private static final int MAX_LISTED = 40;

  private final SourceIndex sources;
  private final RootCandidateFinder models;
  private final Map<String, List<ClassDeclaration>> copiesByClassName = new HashMap<>();
  private final List<Chosen> candidates;

  public RootSelector(ClassIndex index, CompileDeadline deadline) {
    this.sources = index.sources();
    this.models = new RootCandidateFinder(index, deadline);
    this.candidates = choices(models.candidates());
  }

  public List<RootModel> candidates() {
    return candidates.stream().map(Chosen::root).toList();
  }

  /** {@code request} is a class, a file, {@code file:class}, or empty for the only candidate. */
  public RootSelection choose(String request) {
    if (!request.isEmpty()) {
      return named(request);
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (candidates.isEmpty()) {
      return new Unresolved(
          "There is no root: no class here is a coupled or an atomic model that can be built. One"
              + " must extend digraph, ViewableDigraph, atomic or ViewableAtomic, and not be"
              + " abstract.",
          sources.files().stream().filter(file -> !sources.isInBundledEngine(file)).toList(),
          false);
    }
    return new Unresolved(
        "There are %d possible roots. Choose one with --root; the most likely comes first:%s"
            .formatted(candidates.size(), list(candidates)),
        candidates.stream().map(root -> root.copies().get(0).file()).distinct().toList(),
        true);
  }

  private RootSelection named(String request) {
    List<ClassDeclaration> matches = matching(request);
    List<ClassDeclaration> runnable = matches.stream().filter(models::canRun).toList();
    List<Chosen> found = choices(prefer(runnable, m -> !sources.isInBundledEngine(m.file())));
    if (found.size() == 1) {
      return found.get(0);
    }
    String name = PrintableText.quoted(request);
    if (found.size() > 1) {
      String problem = "The root %s could be any of these. Give --root one in full:%s";
      return new Unresolved(problem.formatted(name, list(found)), List.of(), false);
    }
    if (!matches.isEmpty()) {
      ClassDeclaration match = matches.get(0);
      String why =
          models.kind(match) == Kind.OTHER
              ? "is neither a coupled nor an atomic model"
              : "is abstract or an inner class";
      String problem =
          "%s in %s %s, so it cannot be the root."
              .formatted(match.className(), match.file().path(), why);
      return new Unresolved(problem + alternatives(), List.of(match.file()), false);
    }
    String simple = request.substring(request.lastIndexOf('.') + 1);
    List<Chosen> similar =
        choices(where(d -> d.simpleName().equalsIgnoreCase(simple) && models.canRun(d)));
    String hint =
        similar.size() == 1
            ? " Did you mean " + similar.get(0).root().name() + "?"
            : alternatives();
    List<SourceFile> sameName = sources.fileNamed(simple + ".java").stream().toList();
    return new Unresolved("There is no class " + name + " in this model." + hint, sameName, false);
  }

  private List<ClassDeclaration> matching(String request) {
    String slashed = request.replace('\\', '/');
    int colon = slashed.lastIndexOf(':');
    String path = colon > 1 ? slashed.substring(0, colon) : slashed;
    if (sources.has(request) || !UploadPaths.hasExtension(path, ".java")) {
      List<ClassDeclaration> exact = sources.declarations(request);
      List<ClassDeclaration> all = exact.isEmpty() ? where(copy -> isNamed(copy, request)) : exact;
      return byClass(all).stream()
          .flatMap(copies -> DuplicateClassResolver.mostOriginal(copies).stream())
          .toList();
    }
    // The user may give the path from a folder above the upload's top, or from one below it.
    List<ClassDeclaration> inFile =
        where(copy -> endsWith(copy.file().path(), path) || endsWith(path, copy.file().path()));
    int longest =
        inFile.stream()
            .mapToInt(copy -> Math.min(copy.file().path().length(), path.length() + 1))
            .max()
            .orElse(0);
    inFile = prefer(inFile, copy -> copy.file().path().equals(path));
    inFile = prefer(inFile, copy -> copy.file().path().length() >= longest);
    if (colon > 1) {
      return inFile.stream().filter(copy -> isNamed(copy, slashed.substring(colon + 1))).toList();
    }
    return prefer(prefer(inFile, models::canRun), ClassDeclaration::matchesFileName);
  }

  private static boolean isNamed(ClassDeclaration declaration, String name) {
    return ("." + declaration.className()).replace('$', '.').endsWith("." + name.replace('$', '.'));
  }

  private List<ClassDeclaration> where(Predicate<ClassDeclaration> test) {
    return sources.classes().stream().flatMap(List::stream).filter(test).toList();
  }

  private static Collection<List<ClassDeclaration>> byClass(List<ClassDeclaration> declarations) {
    return declarations.stream()
        .collect(groupingBy(ClassDeclaration::className, LinkedHashMap::new, toList()))
        .values();
  }

  /** One choice for each class, or one for each copy if the class name alone is ambiguous. */
  private List<Chosen> choices(List<ClassDeclaration> declarations) {
    List<Chosen> choices = new ArrayList<>();
    for (List<ClassDeclaration> copies : byClass(declarations)) {
      String name = copies.get(0).className();
      List<ClassDeclaration> plain =
          copiesByClassName.computeIfAbsent(name, this::copiesSelectedBy);
      if (plain.size() == copies.size() && plain.containsAll(copies)) {
        choices.add(new Chosen(root(name, plain.get(0)), plain));
      } else {
        for (ClassDeclaration copy : copies) {
          choices.add(new Chosen(root(copy.file().path() + ":" + name, copy), List.of(copy)));
        }
      }
    }
    return choices;
  }

  /** The copies that the class name alone selects; none if their texts differ. */
  private List<ClassDeclaration> copiesSelectedBy(String className) {
    List<ClassDeclaration> mostOriginal =
        DuplicateClassResolver.mostOriginal(sources.declarations(className));
    return DuplicateClassResolver.differ(mostOriginal) ? List.of() : mostOriginal;
  }

  private RootModel root(String name, ClassDeclaration declaration) {
    List<RootModel.Constructor> constructors =
        declaration.type().constructors().stream()
            .sorted(Comparator.comparingInt(constructor -> constructor.parameters().size()))
            .toList();
    return new RootModel(
        PrintableText.of(name),
        PrintableText.of(declaration.className()),
        declaration.file().path(),
        models.kind(declaration) == Kind.COUPLED,
        constructors);
  }

  private String alternatives() {
    return candidates.isEmpty()
        ? ""
        : " The possible roots, most likely first, are:" + list(candidates);
  }

  private static String list(List<Chosen> choices) {
    StringBuilder text = new StringBuilder();
    for (Chosen choice : choices.subList(0, Math.min(choices.size(), MAX_LISTED))) {
      List<RootModel.Constructor> constructors = choice.root().constructors();
      text.append("\n  ").append(choice.root().name());
      if (constructors.isEmpty()) {
        text.append("  (its constructors are private)");
      } else if (!constructors.get(0).parameters().isEmpty()) {
        List<String> signatures = constructors.stream().map(Object::toString).toList();
        text.append("  needs --arg for ").append(String.join(" or ", signatures));
      }
    }
    if (choices.size() > MAX_LISTED) {
      text.append("\n  and ").append(choices.size() - MAX_LISTED).append(" more");
    }
    return text.toString();
  }
}
