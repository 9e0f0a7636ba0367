package devsoa.uploads.text;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds where a source uses {@code assert} or {@code enum} as a name, as Java 1.3 allowed. */
public final class KeywordNameFinder {
  private static final Set<String> BEFORE_STATEMENT = Set.of(";", "{", "}", ":", ")", "else", "do");
  private static final Set<String> AFTER_VARIABLE = Set.of("=", "[", ";", ",", ")");
  private static final Set<String> OPERATORS = Set.of("+", "-", "*", "/", "%", "&", "|", "^");

  private KeywordNameFinder() {}

  /** The indexes of the tokens that are such names. */
  public static List<Integer> find(JavaTokens tokens) {
    // A statement such as assert(x) is ambiguous, so the rest of the file decides.
    boolean hasOwnAssert =
        IntStream.range(0, tokens.size())
            .anyMatch(
                i -> tokens.is(i, "assert") && !tokens.is(i - 1, ".") && isNoStatement(tokens, i));
    return IntStream.range(0, tokens.size())
        .filter(
            i ->
                tokens.is(i, "enum")
                    || (tokens.is(i, "assert") && (hasOwnAssert || tokens.is(i - 1, "."))))
        .filter(i -> !tokens.isWord(i + 1) || tokens.is(i + 1, "instanceof"))
        .boxed()
        .toList();
  }

  /** Whether the tokens around an {@code assert} rule out an assert statement. */
  private static boolean isNoStatement(JavaTokens tokens, int i) {
    String next = tokens.at(i + 1);
    boolean isUpdated =
        OPERATORS.contains(next)
            && (tokens.is(i + 2, "=") || (tokens.is(i + 2, next) && tokens.is(i + 3, ";")));
    return !BEFORE_STATEMENT.contains(tokens.at(i - 1))
        || AFTER_VARIABLE.contains(next)
        || (next.equals(".") && tokens.isWord(i + 2))
        || isUpdated;
  }
}
