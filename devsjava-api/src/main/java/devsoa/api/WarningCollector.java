package devsoa.api;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The cases of one doubtful habit, gathered into one warning of bounded length. */
final class WarningCollector {
  private static final int LISTED = 20;

  private final String heading;
  private final Set<String> listed = new LinkedHashSet<>();
  private int unlisted;

  WarningCollector(String heading) {
    this.heading = heading;
  }

  /** The description is made only if it will be shown, as a path takes time to spell out. */
  void add(Supplier<String> description) {
    if (listed.size() < LISTED) {
      listed.add(description.get());
    } else {
      unlisted++;
    }
  }

  void report(Consumer<String> warnings) {
    if (!listed.isEmpty()) {
      String rest = unlisted == 0 ? "" : "; and " + unlisted + " more cases";
      warnings.accept(heading + ": " + String.join("; ", listed) + rest + ".");
    }
  }
}
