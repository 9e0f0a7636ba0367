package devsoa.main.checkpoints;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.RunHistory;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.uploads.Upload;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What decides a run up to a checkpoint, apart from the model's files and a replay's recording.
 * Every later release must read it, so the names of these components, and of those of {@link
 * RunHistory} and its parts, are a released format.
 *
 * @param encoding of the sources; empty if it is detected for each file
 * @param realActivities for each named activity, true if it is real and false if it is simulated
 * @param injections those that the run was started with
 * @param whyNoSnapshot as in {@link Checkpoint}
 */
public record Recipe(
    String modelName,
    String encoding,
    String root,
    List<String> args,
    long seed,
    boolean showState,
    boolean dropLinkDelays,
    int maxIterationsAtInstant,
    Map<String, Boolean> realActivities,
    List<Input> injections,
    RunHistory history,
    String whyNoSnapshot) {

  /** An injection as the user gave it. */
  public record Input(double time, String component, String port, String value) {
    public static Input of(Injection given) {
      return new Input(
          given.time().orElse(0.0), given.component(), given.port(), given.value().text());
    }
  }

  static Recipe of(RunSpec spec, String root, Upload model, Checkpoint checkpoint) {
    RunOptions options = spec.options();
    return new Recipe(
        model.name(),
        Objects.requireNonNullElse(model.encoding(), ""),
        root,
        spec.args(),
        options.seed(),
        options.showState(),
        options.dropLinkDelays(),
        options.maxIterationsAtInstant(),
        new TreeMap<>(options.realActivities()),
        options.injections().stream().map(Input::of).toList(),
        checkpoint.history(),
        checkpoint.whyNoSnapshot());
  }
}
