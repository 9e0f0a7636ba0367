package devsoa.cli.run;

import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.errors.DevsoaException;
import java.util.List;

/** Lets a person type only the beginning of an id. */
final class IdPrefixResolver {

  private IdPrefixResolver() {}

  /** The one known id that begins so. If there is none, the server is left to say so. */
  static String resolve(String typed, List<String> known) {
    List<String> matches =
        known.stream().filter(id -> !typed.isEmpty() && id.startsWith(typed)).toList();
    if (matches.size() > 1) {
      throw DevsoaException.usage(
          "'"
              + typed
              + "' could be "
              + TerminalFormat.abbreviatedList(matches)
              + ". Type more of it.");
    }
    return matches.isEmpty() ? typed : matches.get(0);
  }
}
