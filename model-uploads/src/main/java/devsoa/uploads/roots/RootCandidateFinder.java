package devsoa.uploads.roots;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.DuplicateClassResolver;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.library.ClassFileHeader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Which classes of an upload are DEVS models, and which of those are root candidates: the coupled
 * classes that no other model instantiates or, if there is none, the atomic classes.
 */
public final class RootCandidateFinder {
  /** Ranking counts a candidate's parts only so far, to stay linear in the size of the upload. */
  private static final int MOST_PARTS = 500;

  enum Kind {
    COUPLED,
    ATOMIC,
    OTHER
  }

  private final ClassIndex index;
  private final Map<ClassDeclaration, Kind> kinds = new HashMap<>();
  private final Map<ClassDeclaration, List<ClassDeclaration>> parts = new LinkedHashMap<>();
  private final Set<ClassDeclaration> launched = new HashSet<>();
  private final Set<ClassDeclaration> extended = new HashSet<>();

  public RootCandidateFinder(ClassIndex index, CompileDeadline deadline) {
    this.index = index;
    for (List<ClassDeclaration> copies : index.sources().classes()) {
      for (ClassDeclaration copy : DuplicateClassResolver.foremost(copies)) {
        deadline.check();
        launched.addAll(find(copy.type().launches(), copy));
        if (kind(copy) != Kind.OTHER) {
          List<ClassDeclaration> created = find(copy.type().creates(), copy);
          created.removeIf(part -> part.className().equals(copy.className()));
          parts.put(copy, created);
        }
      }
    }
  }

  private List<ClassDeclaration> find(Set<String> names, ClassDeclaration user) {
    SourceIndex sources = index.sources();
    List<ClassDeclaration> found = new ArrayList<>();
    for (String name : names) {
      ClassIndex.resolve(name, user.file(), sources::has)
          .ifPresent(
              n ->
                  found.addAll(
                      DuplicateClassResolver.nearest(sources.declarations(n), user.file())));
    }
    return found;
  }

  Kind kind(ClassDeclaration declaration) {
    Kind kind = kinds.get(declaration);
    if (kind == null) {
      // Entered first, so that a class that extends itself ends the search.
      kinds.put(declaration, Kind.OTHER);
      kind = inheritedKind(declaration);
      kinds.put(declaration, kind);
    }
    return kind;
  }

  private Kind inheritedKind(ClassDeclaration declaration) {
    String written = declaration.type().superclass();
    if (written.isEmpty()) {
      return Kind.OTHER;
    }
    Optional<String> superclass = ClassIndex.resolve(written, declaration.file(), index::has);
    if (superclass.isEmpty()) {
      return apparentKind(declaration);
    }
    List<ClassDeclaration> copies =
        DuplicateClassResolver.nearest(
            index.sources().declarations(superclass.get()), declaration.file());
    if (copies.isEmpty()) {
      return compiledKind(superclass.get());
    }
    extended.addAll(copies);
    return kind(copies.get(0));
  }

  /** With a missing import or a slip in its superclass, a root must fail rather than be skipped. */
  private static Kind apparentKind(ClassDeclaration declaration) {
    Set<String> methods = declaration.type().modelMethods();
    String superclass = declaration.type().superclass();
    if (superclass.matches(".*[Aa]tomic") || methods.contains("deltint")) {
      return Kind.ATOMIC;
    }
    if (superclass.matches(".*[Dd]igraph") || methods.contains("addCoupling")) {
      return Kind.COUPLED;
    }
    return methods.isEmpty() ? Kind.OTHER : Kind.ATOMIC;
  }

  private Kind compiledKind(String className) {
    Set<String> seen = new HashSet<>();
    String name = className;
    while (!name.isEmpty() && seen.add(name)) {
      if (name.equals("genDevs.modeling.digraph") || name.equals("model.modeling.digraph")) {
        return Kind.COUPLED;
      }
      if (name.equals("genDevs.modeling.atomic") || name.equals("model.modeling.atomic")) {
        return Kind.ATOMIC;
      }
      name = index.header(name).map(ClassFileHeader::superclass).orElse("");
    }
    return Kind.OTHER;
  }

  boolean canRun(ClassDeclaration declaration) {
    return declaration.type().concrete() && kind(declaration) != Kind.OTHER;
  }

  /** Most likely first: one that needs no arguments, that a {@code main} runs, that is large. */
  List<ClassDeclaration> candidates() {
    List<ClassDeclaration> models =
        DuplicateClassResolver.prefer(
            List.copyOf(parts.keySet()), model -> !index.sources().isAmongEngine(model.file()));
    Set<ClassDeclaration> instantiated = new HashSet<>();
    models.forEach(model -> instantiated.addAll(partsOf(model)));
    List<ClassDeclaration> runnable = models.stream().filter(this::canRun).toList();
    List<ClassDeclaration> found =
        runnable.stream()
            .filter(model -> kind(model) == Kind.COUPLED && !instantiated.contains(model))
            .toList();
    if (found.isEmpty()) {
      found = DuplicateClassResolver.prefer(runnable, model -> kind(model) == Kind.ATOMIC);
    }
    Map<ClassDeclaration, Integer> sizes = new HashMap<>();
    found.forEach(model -> sizes.put(model, size(model)));
    return found.stream()
        .sorted(
            Comparator.<ClassDeclaration, Boolean>comparing(
                    model -> !model.type().constructors().contains(List.of()))
                .thenComparing(model -> !launched.contains(model))
                .thenComparing(instantiated::contains)
                .thenComparing(model -> -sizes.getOrDefault(model, 0))
                .thenComparing(extended::contains)
                .thenComparing(ClassDeclaration::className))
        .toList();
  }

  private List<ClassDeclaration> partsOf(ClassDeclaration model) {
    return parts.getOrDefault(model, List.of());
  }

  /** How many model classes it is built from, itself included. */
  private int size(ClassDeclaration model) {
    Set<ClassDeclaration> seen = new HashSet<>(Set.of(model));
    Deque<ClassDeclaration> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && seen.size() < MOST_PARTS) {
      for (ClassDeclaration part : partsOf(open.pop())) {
        if (parts.containsKey(part) && seen.add(part)) {
          open.add(part);
        }
      }
    }
    return Math.min(seen.size(), MOST_PARTS);
  }
}
