package devsoa.swing.state;

import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.ValueParsers;
import devsoa.client.settings.VariedParameterSetting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The parsed fields of the experiment form: the root's arguments, and which of them vary. */
public record ExperimentFormValues(
    List<String> args, List<VariedParameterSetting> vary, int replications, long seed) {
  /**
   * Parses the form. An argument that is given as a list or a range is varied.
   *
   * @throws IllegalArgumentException with a message that names the wrong field
   */
  public static ExperimentFormValues parse(
      List<Parameter> parameters, List<String> texts, String replications, String seed) {
    List<String> args = new ArrayList<>();
    List<VariedParameterSetting> vary = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      String text = texts.get(i).strip();
      if (text.isEmpty() && !parameter.type().endsWith("String")) {
        throw new IllegalArgumentException("Fill in " + parameter.name() + ".");
      } else if (text.contains(",") || text.matches(".*\\d\\.\\.-?\\d.*")) {
        // The placeholder {seed} is reserved for each replication's seed.
        String name = parameter.name().equals("seed") ? "seedArg" : parameter.name();
        String key = name.replace(" ", "");
        vary.add(
            parseField(parameter.name(), () -> VariedParameterSetting.parse(key + "=" + text)));
        args.add("{" + key + "}");
      } else {
        args.add(text);
      }
    }
    return new ExperimentFormValues(
        args,
        vary,
        parseField("Replications", () -> ValueParsers.wholeNumber(1, 1_000_000).apply(replications))
            .intValue(),
        parseField("Seed", () -> Setting.SEED.parse(seed)));
  }

  private static <T> T parseField(String label, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(label + ": " + e.getMessage() + ".", e);
    }
  }

  /** Applies these values to a run's settings, less the settings that are for single runs. */
  RunSettings applyTo(RunSettings run) {
    return run.inLogicalTime()
        .with(Setting.ARGS, args)
        .with(Setting.SEED, seed)
        .without(Setting.ASSIGNMENTS)
        .without(Setting.TRACE)
        .without(Setting.WATCH);
  }
}
