package devsoa.api;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Collects the cases of one modelling mistake into a single warning of bounded length. */
final class WarningCollector {
  private static final int MAX_LISTED = 20;

  private final String heading;
  private final Set<String> listed = new LinkedHashSet<>();
  private int unlisted;

  WarningCollector(String heading) {
    this.heading = heading;
  }

  /** The description is built only if it will be listed, because building a path is slow. */
  void add(Supplier<String> description) {
    if (listed.size() < MAX_LISTED) {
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
