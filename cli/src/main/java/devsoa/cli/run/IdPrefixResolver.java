package devsoa.cli.run;

import devsoa.cli.terminal.TerminalFormat;
import devsoa.common.DevsoaException;
import java.util.List;

/** Expands the beginning of a run or experiment id to the whole id. */
final class IdPrefixResolver {

  private IdPrefixResolver() {}

  /**
   * The only known id with this prefix. Without a match, the prefix itself, for the server to
   * refuse.
   */
  static String resolve(String prefix, List<String> known) {
    List<String> matches =
        known.stream().filter(id -> !prefix.isEmpty() && id.startsWith(prefix)).toList();
    if (matches.size() > 1) {
      String candidates = TerminalFormat.abbreviatedList(matches);
      throw DevsoaException.usage("'" + prefix + "' could be " + candidates + ". Type more of it.");
    }
    return matches.isEmpty() ? prefix : matches.get(0);
  }
}
