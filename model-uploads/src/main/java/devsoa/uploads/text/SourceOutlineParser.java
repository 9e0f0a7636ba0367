package devsoa.uploads.text;

import devsoa.uploads.RootModel.Constructor;
import devsoa.uploads.RootModel.Parameter;
import devsoa.uploads.text.SourceOutline.Import;
import devsoa.uploads.text.SourceOutline.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Builds a {@link SourceOutline} in one pass over the tokens, tracking only the brace depth. */
public final class SourceOutlineParser {
  private static final Set<String> MODIFIERS =
      Set.of("public", "protected", "private", "static", "abstract", "final", "strictfp", "sealed");
  private static final Set<String> BEFORE_CONSTRUCTOR =
      Set.of("public", "protected", "private", ";", "{", "}", ")");

  /** Types nested deeper than this are left out, which bounds the length of their names. */
  private static final int MAX_NESTING = 20;

  private final JavaTokens tokens;
  private final List<Import> imports = new ArrayList<>();
  private final List<SourceOutline.Type> types = new ArrayList<>();
  private final List<Span> mains = new ArrayList<>();
  private final Deque<Body> open = new ArrayDeque<>();
  private final Set<String> withConstructor = new HashSet<>();
  private String packageName = "";
  private int headerEnd;
  private int depth;
  private int mainEnd = -1;

  private record Body(SourceOutline.Type type, String simpleName, int depth) {}

  public SourceOutlineParser(String source) {
    this.tokens = new JavaTokens(source);
  }

  public SourceOutline parse() {
    int i = 0;
    while (i < tokens.size()) {
      i = parseNext(i);
    }
    for (SourceOutline.Type type : types) {
      if (!withConstructor.contains(type.name())) {
        type.constructors().add(new Constructor(List.of()));
      }
    }
    return new SourceOutline(packageName, headerEnd, imports, types, mains);
  }

  /** Parses the construct at token {@code i}, and returns the index to continue from. */
  private int parseNext(int i) {
    Body body = open.peek();
    boolean member = depth == (body == null ? 0 : body.depth());
    switch (tokens.at(i)) {
      case "{" -> depth++;
      case "}" -> {
        depth = Math.max(0, depth - 1);
        if (body != null && depth < body.depth()) {
          open.pop();
        }
      }
      case "package", "import" -> {
        return types.isEmpty() ? parseHeader(i) : i + 1;
      }
      case "class", "interface", "enum", "record" -> {
        return member && open.size() < MAX_NESTING && declaresType(i) ? parseType(i) : i + 1;
      }
      case "new" -> parseInstantiation(i);
      case "addCoupling", "deltint", "deltext" -> {
        if (body != null) {
          body.type().modelMethods().add(tokens.at(i));
        }
      }
      default -> {
        if (member && body != null && tokens.is(i + 1, "(")) {
          return parseMethod(i, body);
        }
      }
    }
    return i + 1;
  }

  private int parseHeader(int i) {
    int first = tokens.is(i + 1, "static") ? i + 2 : i + 1;
    int after = tokens.afterName(first);
    String name = tokens.joined(first, after);
    boolean wildcard = tokens.is(after, ".") && tokens.is(after + 1, "*");
    int last = wildcard ? after + 2 : after;
    if (tokens.is(i, "package") && !name.isEmpty()) {
      packageName = name;
      headerEnd = tokens.end(tokens.is(last, ";") ? last : last - 1);
    } else if (tokens.is(last, ";") && !name.isEmpty()) {
      imports.add(new Import(name, wildcard, new Span(tokens.start(i), tokens.end(last))));
    }
    return name.isEmpty() ? i + 1 : after;
  }

  private boolean declaresType(int i) {
    if (tokens.is(i - 1, ".") || !tokens.isWord(i + 1)) {
      return false;
    }
    return switch (tokens.at(i)) {
      case "enum" -> tokens.is(i + 2, "{") || tokens.is(i + 2, "implements");
      case "record" ->
          tokens.is(i + 2, "<")
              || (tokens.is(i + 2, "(") && !tokens.is(tokens.closing(i + 2, ")") + 1, ";"));
      default -> true;
    };
  }

  private int parseType(int i) {
    Set<String> modifiers = new HashSet<>();
    for (int m = i - 1; MODIFIERS.contains(tokens.at(m)); m--) {
      modifiers.add(tokens.at(m));
    }
    String name = tokens.at(i + 1);
    int next = tokens.is(i + 2, "<") ? tokens.closing(i + 2, ">") + 1 : i + 2;
    boolean isClass = tokens.is(i, "class");
    String superclass =
        isClass && tokens.is(next, "extends")
            ? tokens.joined(next + 1, tokens.afterName(next + 1))
            : "";
    Body outer = open.peek();
    boolean needsOuter = outer != null && !modifiers.contains("static");
    SourceOutline.Type type =
        new SourceOutline.Type(
            outer == null ? name : outer.type().name() + "$" + name,
            modifiers.contains("public"),
            isClass && !modifiers.contains("abstract") && !needsOuter,
            superclass,
            new ArrayList<>(),
            new HashSet<>(),
            new HashSet<>(),
            new HashSet<>());
    types.add(type);
    while (next < tokens.size() && !tokens.is(next, "{")) {
      next++;
    }
    open.push(new Body(type, name, ++depth));
    return next + 1;
  }

  private int parseMethod(int i, Body body) {
    boolean annotated = tokens.is(i - 2, "@");
    if (tokens.is(i, body.simpleName())
        && (annotated || BEFORE_CONSTRUCTOR.contains(tokens.at(i - 1)))) {
      int close = tokens.closing(i + 1, ")");
      withConstructor.add(body.type().name());
      if (!tokens.is(i - 1, "private")) {
        body.type().constructors().add(new Constructor(parameters(i + 2, close)));
      }
      return close + 1;
    }
    if (tokens.is(i, "main") && tokens.is(i - 1, "void")) {
      int brace = i;
      while (brace < tokens.size() && !tokens.is(brace, "{") && !tokens.is(brace, ";")) {
        brace++;
      }
      if (tokens.is(brace, "{")) {
        mainEnd = tokens.closing(brace, "}");
        if (mainEnd > brace) {
          int start = tokens.end(brace);
          int end = tokens.start(mainEnd);
          mains.add(new Span(start, end));
        }
      }
      return brace;
    }
    return i + 1;
  }

  private List<Parameter> parameters(int from, int to) {
    List<Parameter> parameters = new ArrayList<>();
    List<String> words = new ArrayList<>();
    int angles = 0;
    int i = from;
    while (i <= to) {
      String token = tokens.at(i);
      if (token.equals("@")) {
        i = tokens.afterName(i + 1);
        i = tokens.is(i, "(") ? tokens.closing(i, ")") + 1 : i;
        continue;
      }
      angles += token.equals("<") ? 1 : token.equals(">") ? -1 : 0;
      if (i == to || (token.equals(",") && angles == 0)) {
        addParameter(words, parameters);
        words.clear();
      } else if (!token.equals("final")) {
        words.add(token.equals("extends") || token.equals("super") ? " " + token + " " : token);
      }
      i++;
    }
    return parameters;
  }

  private static void addParameter(List<String> words, List<Parameter> parameters) {
    int name = words.size() - 1;
    while (name >= 2 && words.get(name).equals("]")) {
      name -= 2;
    }
    if (name > 0) {
      String identifier = words.remove(name);
      String type = String.join("", words);
      parameters.add(new Parameter(PrintableText.of(type), PrintableText.of(identifier)));
    }
  }

  private void parseInstantiation(int i) {
    String created;
    if (tokens.is(i - 1, ":") && tokens.is(i - 2, ":")) {
      int first = i - 3;
      while (tokens.is(first - 1, ".") && tokens.isWord(first - 2)) {
        first -= 2;
      }
      created = tokens.joined(Math.max(0, first), i - 2);
    } else {
      int after = tokens.afterName(i + 1);
      created = tokens.is(after, "[") ? "" : tokens.joined(i + 1, after);
    }
    if (created.isEmpty() || types.isEmpty()) {
      return;
    }
    // An instantiation counts for all enclosing classes; after a stray brace, for the first class.
    List<SourceOutline.Type> creators =
        open.isEmpty() ? List.of(types.get(0)) : open.stream().map(Body::type).toList();
    for (SourceOutline.Type creator : creators) {
      (i < mainEnd ? creator.createsInMain() : creator.creates()).add(created);
    }
  }
}
