package devsoa.main.restart;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import devsoa.main.checkpoints.Recipe;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.Resumption;
import devsoa.main.recording.RecordingReader;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.wsdl.ServerAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RunSpec} in logical time, as JSON stores it. The names of these components and of the
 * options are a released format. An option that a later release adds gets its default.
 *
 * @param servers those that the options' assignments refer to
 * @param replay the recording, if the run replays one
 * @param savedInputs the live inputs in the checkpoint that the run was resumed from
 * @param newInputs as in {@link Resumption}
 */
@SuppressWarnings("ArrayRecordComponent")
record StoredRequest(
    String user,
    String modelId,
    @Nullable String root,
    List<String> args,
    List<String> servers,
    @JsonIgnoreProperties({"replay", "injections"}) RunOptions.Builder options,
    List<Recipe.Input> injections,
    byte @Nullable [] replay,
    List<String> notes,
    List<LiveInput> savedInputs,
    List<Recipe.Input> newInputs) {

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .withConfigOverride(
              RunOptions.class,
              type ->
                  type.setIgnorals(
                      JsonIgnoreProperties.Value.forIgnoredProperties("replay", "injections")))
          .build();

  static StoredRequest of(RunSpec spec) {
    RunOptions options = spec.options();
    return new StoredRequest(
        spec.user(),
        spec.modelId(),
        spec.root(),
        spec.args(),
        spec.serverNames(),
        MAPPER.convertValue(options, RunOptions.Builder.class),
        stored(options.injections()),
        options.replay().isPresent()
            ? RecordingWriter.ofReplay(spec, Objects.requireNonNull(spec.root()))
            : null,
        spec.notes(),
        spec.resumption().map(from -> from.checkpoint().history().inputs()).orElse(List.of()),
        stored(spec.resumption().map(Resumption::newInputs).orElse(List.of())));
  }

  /**
   * The spec that continues the run. It changes {@link #options}, so call it once.
   *
   * @param self this server, whose address may have changed
   */
  RunSpec continuing(RestartState state, Checkpoint from, ServerAddress self) {
    options.injections = injectionsOf(injections);
    if (replay != null) {
      RecordingReader.readInto(options, replay);
    }
    options.startPaused = state.paused;
    options.watch = state.watching;
    options.assignments = assignmentsOn(state.servers);
    List<ServerAddress> present = new ArrayList<>(List.of(self));
    state.servers.stream().skip(1).map(ServerAddress::parse).forEach(present::add);
    // The new inputs are the first that the run logs.
    int logged = from.history().inputs().size() - savedInputs.size();
    List<Injection> pending = injectionsOf(newInputs).stream().skip(logged).toList();
    var resumption = Optional.of(new Resumption(from, pending, true));
    return new RunSpec(user, modelId, root, args, present, options.build(), notes, resumption);
  }

  /** Drops the assignments to servers that the run has lost or left. */
  private Map<String, Integer> assignmentsOn(List<String> present) {
    Map<String, Integer> kept = new HashMap<>();
    options.assignments.forEach(
        (path, index) -> kept.put(path, index == 0 ? 0 : present.indexOf(servers.get(index))));
    kept.values().removeIf(index -> index < 0);
    return kept;
  }

  private static List<Recipe.Input> stored(List<Injection> inputs) {
    return inputs.stream().map(Recipe.Input::of).toList();
  }

  private static List<Injection> injectionsOf(List<Recipe.Input> inputs) {
    return inputs.stream()
        .map(
            input ->
                new Injection(
                    Optional.of(input.time()),
                    input.component(),
                    input.port(),
                    Value.named(input.value())))
        .toList();
  }
}
