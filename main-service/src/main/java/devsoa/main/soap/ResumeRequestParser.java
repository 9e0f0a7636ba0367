package devsoa.main.soap;

import static devsoa.main.requests.RequestRefusedException.usage;

import devsoa.main.checkpoints.CheckpointReader;
import devsoa.main.checkpoints.Recipe;
import devsoa.main.history.Resumption;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.protocol.Injection;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.v1.ActivityChoice;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.StartRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Converts a {@link StartRun} that resumes a checkpoint to a {@link RunSpec}. It refuses what
 * contradicts the checkpoint's recipe, and then fills the request from the recipe, so that {@link
 * RunRequestParser} validates both.
 */
record ResumeRequestParser(RunRequestParser parser, ModelDeployer models) {

  /** Copies the checkpoint's snapshot, if it has one, to {@code snapshotFile}. */
  RunSpec parse(String user, StartRun given, CheckpointReader file, Path snapshotFile)
      throws IOException {
    StartRun request = StartRunAdapter.of(given);
    RunOptions options = request.getOptions();
    if (RequestFields.flag(options.isRealTime())) {
      throw usage("A checkpoint resumes in logical time: leave out --real-time.");
    } else if (options.getReplay() != null) {
      throw usage("A checkpoint has its own inputs: leave out --replay.");
    }
    Recipe recipe = file.recipe();
    fillModel(user, request, recipe, file.model());
    fillOptions(options, recipe);
    List<String> notes = new ArrayList<>();
    List<Injection> newInputs = newInputs(options, recipe, notes);
    fillInjections(options, recipe);
    file.recording().ifPresent(options::setReplay);
    if (options.getReplay() != null && !newInputs.isEmpty()) {
      throw usage("The checkpoint is of a replay, which takes no other input: leave out --inject.");
    }
    options.setResumeFrom(null);
    RunSpec spec = parser.parse(user, request);
    return spec.resuming(new Resumption(file.extract(snapshotFile), newInputs, false), notes);
  }

  private void fillModel(String user, StartRun request, Recipe recipe, Upload model) {
    String modelId = models.upload(user, model, List.of());
    String givenId = RequestFields.optional(request.getModelId());
    if (givenId != null && !givenId.equals(modelId)) {
      requireSameFiles(model, models.read(user, givenId));
    }
    String root = RequestFields.optional(request.getRoot());
    if (root != null && !root.equals(recipe.root())) {
      var build = models.compile(user, modelId, root, List.of()).requireBuild();
      requireSame("--root", build.root().name(), recipe.root());
    }
    requireSame("--arg", request.getArgs().isEmpty() ? null : request.getArgs(), recipe.args());
    request.setModelId(modelId);
    request.setRoot(recipe.root());
    request.getArgs().clear();
    request.getArgs().addAll(recipe.args());
  }

  /** A data file that only one side has is ignored, since it may be an output of the first run. */
  private static void requireSameFiles(Upload saved, Upload given) {
    Map<String, byte[]> unmatched = new TreeMap<>();
    saved.files().forEach(file -> unmatched.put(file.path(), file.content()));
    for (UploadedFile file : given.files()) {
      byte[] content = unmatched.remove(file.path());
      if (content == null && isCode(file.path())) {
        throw otherModel(file.path() + " is new");
      } else if (content != null && !Arrays.equals(content, file.content())) {
        throw otherModel(file.path() + " has changed");
      }
    }
    for (String path : unmatched.keySet()) {
      if (isCode(path)) {
        throw otherModel(path + " is missing");
      }
    }
  }

  private static boolean isCode(String path) {
    return UploadPaths.hasExtension(path, ".java") || UploadPaths.hasExtension(path, ".jar");
  }

  private static RuntimeException otherModel(String difference) {
    return usage(
        "The model is not the one in the checkpoint: "
            + difference
            + ". To resume with the checkpoint's own sources, leave out PATH.");
  }

  /** The limit on iterations at one instant may be replaced, since it can only fail a run. */
  private static void fillOptions(RunOptions options, Recipe recipe) {
    requireSame("--seed", options.getSeed(), recipe.seed());
    requireSame("--show-state", options.isShowState(), recipe.showState());
    requireSame("--drop-link-delays", options.isDropLinkDelays(), recipe.dropLinkDelays());
    options.setSeed(recipe.seed());
    options.setShowState(recipe.showState());
    options.setDropLinkDelays(recipe.dropLinkDelays());
    if (options.getMaxIterationsAtInstant() == null) {
      options.setMaxIterationsAtInstant((long) recipe.maxIterationsAtInstant());
    }
    Map<String, String> modes = new TreeMap<>();
    recipe.realActivities().forEach((name, real) -> modes.put(name, real ? "real" : "simulated"));
    for (ActivityChoice choice : RequestFields.list(options.getActivities(), "activities")) {
      String name = RequestFields.orEmpty(choice.getName());
      requireSame("--activity " + name, choice.getMode(), modes.getOrDefault(name, "simulated"));
    }
    options.getActivities().clear();
    modes.forEach(
        (name, mode) ->
            options
                .getActivities()
                .add(
                    GeneratedTypeMapper.copy(
                        Map.of("name", name, "mode", mode), new ActivityChoice())));
  }

  private static void requireSame(String flag, @Nullable Object given, Object saved) {
    if (given != null && !given.equals(saved)) {
      throw usage(
          "%s is %s, but the checkpoint was saved with %s. Leave it out to resume."
              .formatted(flag, given, saved));
    }
  }

  /**
   * The request's injections, less those that the checkpoint has. A job that is submitted again
   * with the same flags thus gets each input once.
   */
  private static List<Injection> newInputs(RunOptions options, Recipe recipe, List<String> notes) {
    List<Recipe.Input> saved = new ArrayList<>(recipe.injections());
    recipe.history().inputs().forEach(live -> saved.add(Recipe.Input.of(live.injection())));
    List<Injection> inputs = new ArrayList<>();
    for (Injection given : RunRequestParser.injections(options)) {
      if (!saved.remove(Recipe.Input.of(given))) {
        inputs.add(given);
      }
    }
    int repeated = options.getInjections().size() - inputs.size();
    if (repeated > 0) {
      notes.add(
          "The checkpoint already has %d of the inputs given with --inject. Each arrives once."
              .formatted(repeated));
    }
    return inputs;
  }

  private static void fillInjections(RunOptions options, Recipe recipe) {
    options.getInjections().clear();
    for (Recipe.Input input : recipe.injections()) {
      options.getInjections().add(GeneratedTypeMapper.copy(input, new devsoa.wsdl.v1.Injection()));
    }
  }
}
