package devsoa.experiments;

import static devsoa.main.requests.RequestRefusedException.usage;

import devsoa.main.requests.RequestRefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Defines an experiment's trials. A setting is one combination of the varied values. Trials are
 * numbered from 1, by setting and then by replication; the first varied parameter changes slowest.
 *
 * @param args the root's arguments, with the placeholders {@code {NAME}} and {@code {seed}}
 */
record ExperimentDesign(
    List<String> args, List<VariedParameter> vary, int replications, long seed) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(" + VariedParameter.NAME + ")}");
  private static final int SEED_MASK = Integer.MAX_VALUE;

  ExperimentDesign {
    args = List.copyOf(args);
    vary = List.copyOf(vary);
  }

  /** Refuses a design that is too large, or whose placeholders and parameters do not match. */
  void check(int maxTrials) {
    if (replications < 1) {
      throw usage("An experiment needs at least one replication.");
    }
    Set<String> used = new HashSet<>();
    for (String arg : args) {
      PLACEHOLDER.matcher(arg).results().forEach(placeholder -> used.add(placeholder.group(1)));
    }
    used.remove("seed");
    Set<String> varied = new HashSet<>();
    double settings = 1;
    for (VariedParameter parameter : vary) {
      String name = parameter.name();
      if (!varied.add(name)) {
        throw usage(name + " is varied twice: give all of its values at once.");
      }
      if (!used.remove(name)) {
        throw usage(
            "%s is varied, but no argument uses it: add --arg '{%s}'.".formatted(name, name));
      }
      settings *= parameter.values().size();
    }
    if (!used.isEmpty()) {
      String name = used.iterator().next();
      throw usage(
          "An argument uses {%s}, which is not varied: add --vary %s=a,b,c.".formatted(name, name));
    }
    if (settings > VariedParameter.MAX_SETTINGS || settings * replications > maxTrials) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.LIMIT,
          "The experiment has %.0f settings and %.0f runs, and this server takes %d and %d: split it."
              .formatted(
                  settings, settings * replications, VariedParameter.MAX_SETTINGS, maxTrials));
    }
  }

  int settingCount() {
    return vary.stream().mapToInt(varied -> varied.values().size()).reduce(1, (a, b) -> a * b);
  }

  int trialCount() {
    return settingCount() * replications;
  }

  /** Settings are numbered from 0. */
  int settingOf(int trial) {
    return (trial - 1) / replications;
  }

  int replicationOf(int trial) {
    return (trial - 1) % replications + 1;
  }

  List<String> valuesOf(int setting) {
    List<String> values = new ArrayList<>();
    int stride = settingCount();
    for (VariedParameter parameter : vary) {
      stride /= parameter.values().size();
      values.add(parameter.values().get(setting / stride % parameter.values().size()));
    }
    return values;
  }

  /**
   * A trial's seed, which fits an {@code int}, a spreadsheet cell and a JavaScript number. Every
   * step permutes the 31-bit numbers, so no two replications have the same seed and consecutive
   * replications get unrelated seeds. That matters because {@link java.util.Random} gives similar
   * first values for close seeds.
   */
  long seedOf(int trial) {
    long start = (seed ^ (seed >>> 32)) * 0x9e3779b97f4a7c15L;
    int x = ((int) (start >>> 33) + replicationOf(trial)) & SEED_MASK;
    for (int odd : new int[] {0x2c1b3c6d, 0x297a2d39, 0x45d9f3b}) {
      x = ((x ^ (x >>> 15)) * odd) & SEED_MASK;
    }
    return x ^ (x >>> 16);
  }

  List<String> argsOf(int trial) {
    Map<String, String> replacements = new HashMap<>(Map.of("seed", Long.toString(seedOf(trial))));
    List<String> values = valuesOf(settingOf(trial));
    for (int i = 0; i < vary.size(); i++) {
      replacements.put(vary.get(i).name(), values.get(i));
    }
    Function<MatchResult, String> valueOf =
        match -> Matcher.quoteReplacement(replacements.getOrDefault(match.group(1), match.group()));
    return args.stream().map(arg -> PLACEHOLDER.matcher(arg).replaceAll(valueOf)).toList();
  }
}
