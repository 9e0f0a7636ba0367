package devsoa.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Formats a list for a message, as its first items and the number of the rest. */
public final class AbbreviatedList {
  /** The listed items have at most this many characters, except that the first is always listed. */
  private static final int MAX_LENGTH = 200;

  private AbbreviatedList() {}

  /** As "a, b and 3 more". A single item beyond {@code maxItems} is listed too. */
  public static String ofNames(Collection<String> names, int maxItems) {
    int limit = names.size() - 1 == maxItems ? names.size() : maxItems;
    return format(names.stream().limit(limit).toList(), names.size(), ", ", " and ");
  }

  /** As "a; b; and 3 more". {@code first} may hold fewer than all {@code total} clauses. */
  public static String ofClauses(Collection<String> first, int total) {
    return format(first, total, "; ", "; and ");
  }

  private static String format(
      Collection<String> items, int total, String separator, String beforeCount) {
    List<String> listed = new ArrayList<>();
    int length = -separator.length();
    for (String item : items) {
      length += separator.length() + item.length();
      if (length > MAX_LENGTH && !listed.isEmpty()) {
        break;
      }
      listed.add(item);
    }
    int rest = total - listed.size();
    return String.join(separator, listed)
        + (rest == 0 ? "" : beforeCount + String.format(Locale.ROOT, "%,d more", rest));
  }
}
