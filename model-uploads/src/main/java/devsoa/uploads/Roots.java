package devsoa.uploads;

import devsoa.uploads.ModelClasses.Kind;
import devsoa.uploads.RootChoice.Chosen;
import devsoa.uploads.RootChoice.Refused;
import devsoa.uploads.text.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the root that the user means, or words what they must do to name one. */
final class Roots {
  private static final int MOST_LISTED = 40;

  private final Sources sources;
  private final ModelClasses models;
  private final Map<String, List<Declaration>> plainMeanings = new HashMap<>();
  private final List<Chosen> candidates;

  Roots(Sources sources, ModelClasses models) {
    this.sources = sources;
    this.models = models;
    this.candidates = choices(models.candidates());
  }

  List<Chosen> candidates() {
    return candidates;
  }

  /** {@code request} is a class, a file, {@code file:class}, or empty for the only candidate. */
  RootChoice choose(String request) {
    if (!request.isEmpty()) {
      return named(request);
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (candidates.isEmpty()) {
      return new Refused(
          "There is no root: no class here is a coupled or an atomic model that can be built. One"
              + " must extend digraph, ViewableDigraph, atomic or ViewableAtomic, and not be"
              + " abstract.",
          sources.files().stream().filter(file -> !sources.isAmongEngine(file)).toList(),
          false);
    }
    return new Refused(
        "There are %d possible roots. Choose one with --root; the most likely comes first:%s"
            .formatted(candidates.size(), list(candidates)),
        candidates.stream().map(root -> root.copies().get(0).file()).distinct().toList(),
        true);
  }

  private RootChoice named(String request) {
    List<Declaration> matches = matching(request);
    List<Declaration> runnable = matches.stream().filter(models::canRun).toList();
    List<Chosen> found = choices(Copies.prefer(runnable, m -> !sources.isAmongEngine(m.file())));
    if (found.size() == 1) {
      return found.get(0);
    }
    String name = Intake.quoted(request);
    if (found.size() > 1) {
      return new Refused(
          "The root %s could be any of these. Give --root one in full:%s"
              .formatted(name, list(found)),
          List.of(),
          false);
    }
    if (!matches.isEmpty()) {
      Declaration match = matches.get(0);
      String why =
          models.kind(match) == Kind.OTHER
              ? "is neither a coupled nor an atomic model"
              : "is abstract or an inner class";
      return new Refused(
          "%s in %s %s, so it cannot be the root.%s"
              .formatted(match.className(), match.file().path(), why, alternatives()),
          List.of(match.file()),
          false);
    }
    String simple = request.substring(request.lastIndexOf('.') + 1);
    List<Chosen> similar =
        choices(where(d -> d.simpleName().equalsIgnoreCase(simple) && models.canRun(d)));
    return new Refused(
        "There is no class %s in this model.%s"
            .formatted(
                name,
                similar.size() == 1
                    ? " Did you mean " + similar.get(0).root().name() + "?"
                    : alternatives()),
        sources.files().stream()
            .filter(file -> UploadPaths.endsWith(file.path(), simple + ".java"))
            .limit(1)
            .toList(),
        false);
  }

  private List<Declaration> matching(String request) {
    String slashed = request.replace('\\', '/');
    int colon = slashed.lastIndexOf(':');
    String path = colon > 1 ? slashed.substring(0, colon) : slashed;
    if (sources.has(request) || !UploadPaths.hasType(path, ".java")) {
      List<Declaration> exact = sources.declarations(request);
      List<Declaration> all =
          exact.isEmpty() ? where(copy -> isNamed(copy, request)) : List.copyOf(exact);
      return byClass(all).values().stream()
          .flatMap(copies -> Copies.foremost(copies).stream())
          .toList();
    }
    // The user may give the path from a folder above the upload's top, or from one below it.
    List<Declaration> inFile =
        where(
            copy ->
                UploadPaths.endsWith(copy.file().path(), path)
                    || UploadPaths.endsWith(path, copy.file().path()));
    int longest =
        inFile.stream()
            .mapToInt(copy -> Math.min(copy.file().path().length(), path.length() + 1))
            .max()
            .orElse(0);
    inFile = Copies.prefer(inFile, copy -> copy.file().path().equals(path));
    inFile = Copies.prefer(inFile, copy -> copy.file().path().length() >= longest);
    if (colon > 1) {
      return inFile.stream().filter(copy -> isNamed(copy, slashed.substring(colon + 1))).toList();
    }
    return Copies.prefer(Copies.prefer(inFile, models::canRun), Declaration::namesItsFile);
  }

  private static boolean isNamed(Declaration declaration, String name) {
    return ("." + declaration.className()).replace('$', '.').endsWith("." + name.replace('$', '.'));
  }

  private List<Declaration> where(Predicate<Declaration> test) {
    return sources.classes().stream().flatMap(List::stream).filter(test).toList();
  }

  private static Map<String, List<Declaration>> byClass(List<Declaration> declarations) {
    return declarations.stream()
        .collect(
            Collectors.groupingBy(Declaration::className, LinkedHashMap::new, Collectors.toList()));
  }

  /** One choice for each class, or for each of its copies where its name does not settle which. */
  private List<Chosen> choices(List<Declaration> declarations) {
    List<Chosen> choices = new ArrayList<>();
    byClass(declarations)
        .forEach(
            (name, copies) -> {
              List<Declaration> plain = plainMeanings.computeIfAbsent(name, this::plainMeaning);
              if (plain.size() == copies.size() && plain.containsAll(copies)) {
                choices.add(new Chosen(root(name, plain.get(0)), plain));
              } else {
                for (Declaration copy : copies) {
                  choices.add(
                      new Chosen(root(copy.file().path() + ":" + name, copy), List.of(copy)));
                }
              }
            });
    return choices;
  }

  /** The copies that the class's name alone stands for; none if they differ. */
  private List<Declaration> plainMeaning(String className) {
    List<Declaration> foremost = Copies.foremost(sources.declarations(className));
    return Copies.differ(foremost) ? List.of() : foremost;
  }

  private Root root(String name, Declaration declaration) {
    List<Root.Constructor> constructors =
        declaration.type().constructors().stream()
            .sorted(Comparator.comparingInt(List::size))
            .map(
                parameters ->
                    new Root.Constructor(
                        parameters.stream()
                            .map(p -> new Root.Parameter(shown(p.type()), shown(p.name())))
                            .toList()))
            .toList();
    return new Root(
        shown(name),
        shown(declaration.className()),
        declaration.file().path(),
        models.kind(declaration) == Kind.COUPLED,
        constructors);
  }

  private static String shown(String text) {
    return Position.printable(text);
  }

  private String alternatives() {
    return candidates.isEmpty()
        ? ""
        : " The possible roots, most likely first, are:" + list(candidates);
  }

  private static String list(List<Chosen> choices) {
    StringBuilder text = new StringBuilder();
    for (Chosen choice : choices.subList(0, Math.min(choices.size(), MOST_LISTED))) {
      List<Root.Constructor> constructors = choice.root().constructors();
      text.append("\n  ").append(choice.root().name());
      if (constructors.stream().noneMatch(constructor -> constructor.parameters().isEmpty())) {
        text.append(
            constructors.isEmpty()
                ? "  (its constructors are private)"
                : constructors.stream()
                    .map(Root.Constructor::toString)
                    .collect(Collectors.joining(" or ", "  needs --arg for ", "")));
      }
    }
    if (choices.size() > MOST_LISTED) {
      text.append("\n  and ").append(choices.size() - MOST_LISTED).append(" more");
    }
    return text.toString();
  }
}
