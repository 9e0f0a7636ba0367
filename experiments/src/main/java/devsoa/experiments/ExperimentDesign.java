package devsoa.experiments;

import devsoa.main.requests.RequestRefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which runs an experiment consists of. They are numbered from 1, by setting and then by
 * replication; the first variation changes slowest.
 *
 * @param args with {@code {NAME}} and {@code {seed}} still to be filled in
 */
public record ExperimentDesign(
    List<String> args, List<VariedParameter> vary, int replications, long seed) {
  private static final Pattern BLANK = Pattern.compile("\\{(" + VariedParameter.NAME + ")}");
  private static final int SEED_MASK = Integer.MAX_VALUE;

  public ExperimentDesign {
    args = List.copyOf(args);
    vary = List.copyOf(vary);
  }

  /** Refuses a design that is too large, or whose arguments and variations do not fit together. */
  void check(int mostRuns) {
    if (replications < 1) {
      throw RequestRefusedException.usage("An experiment needs at least one replication.");
    }
    Set<String> used = new HashSet<>();
    args.forEach(arg -> BLANK.matcher(arg).results().forEach(blank -> used.add(blank.group(1))));
    used.remove("seed");
    Set<String> varied = new HashSet<>();
    double settings = 1;
    for (VariedParameter variation : vary) {
      String name = variation.name();
      if (!varied.add(name)) {
        throw RequestRefusedException.usage(
            name + " is varied twice: give all of its values at once.");
      }
      if (!used.remove(name)) {
        throw RequestRefusedException.usage(
            "%s is varied, but no argument uses it: add --arg '{%s}'.".formatted(name, name));
      }
      settings *= variation.values().size();
    }
    if (!used.isEmpty()) {
      String name = used.iterator().next();
      throw RequestRefusedException.usage(
          "An argument uses {%s}, which is not varied: add --vary %s=a,b,c.".formatted(name, name));
    }
    if (settings > VariedParameter.MOST_SETTINGS || settings * replications > mostRuns) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.LIMIT,
          "The experiment has %.0f settings and %.0f runs, and this server takes %d and %d: split it."
              .formatted(
                  settings, settings * replications, VariedParameter.MOST_SETTINGS, mostRuns));
    }
  }

  public int settings() {
    return vary.stream()
        .mapToInt(variation -> variation.values().size())
        .reduce(1, (a, b) -> a * b);
  }

  public int total() {
    return settings() * replications;
  }

  /** From 0. */
  int settingOf(int run) {
    return (run - 1) / replications;
  }

  int replicationOf(int run) {
    return (run - 1) % replications + 1;
  }

  List<String> valuesOf(int setting) {
    List<String> values = new ArrayList<>();
    int stride = settings();
    for (VariedParameter variation : vary) {
      stride /= variation.values().size();
      values.add(variation.values().get(setting / stride % variation.values().size()));
    }
    return values;
  }

  /**
   * A run's seed. It fits an {@code int}, a spreadsheet and a JavaScript number. Every step below
   * permutes the 31-bit numbers, so no two replications share a seed, and neighbours get unrelated
   * ones: {@link java.util.Random} starts alike from seeds that are close.
   */
  long seedOf(int run) {
    long start = (seed ^ (seed >>> 32)) * 0x9e3779b97f4a7c15L;
    int x = ((int) (start >>> 33) + replicationOf(run)) & SEED_MASK;
    for (int odd : new int[] {0x2c1b3c6d, 0x297a2d39, 0x45d9f3b}) {
      x = ((x ^ (x >>> 15)) * odd) & SEED_MASK;
    }
    return x ^ (x >>> 16);
  }

  List<String> argsOf(int run) {
    Map<String, String> fill = new HashMap<>(Map.of("seed", Long.toString(seedOf(run))));
    List<String> values = valuesOf(settingOf(run));
    for (int i = 0; i < vary.size(); i++) {
      fill.put(vary.get(i).name(), values.get(i));
    }
    return args.stream().map(arg -> fillIn(arg, fill)).toList();
  }

  private static String fillIn(String arg, Map<String, String> fill) {
    return BLANK
        .matcher(arg)
        .replaceAll(
            blank -> Matcher.quoteReplacement(fill.getOrDefault(blank.group(1), blank.group())));
  }
}
