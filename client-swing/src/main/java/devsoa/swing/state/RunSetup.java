package devsoa.swing.state;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's choices for the next run, apart from the servers. */
public final class RunSetup {
  /** The settings that have a control in the window. */
  private static final List<Setting<?>> WITH_CONTROL =
      List.of(
          Setting.ROOT,
          Setting.ARGS,
          Setting.ITERATIONS,
          Setting.UNTIL,
          Setting.SEED,
          Setting.INJECTIONS,
          Setting.REAL_TIME,
          Setting.TIME_SCALE,
          Setting.WINDOW,
          Setting.KEEP_ALIVE,
          Setting.PLACEMENT,
          Setting.TRACE,
          Setting.WATCH,
          Setting.CHECKPOINT_FILE,
          Setting.RESUME_FILE);

  private static final RunSettings DEFAULTS =
      RunSettings.NONE.with(Setting.TRACE, true).with(Setting.WATCH, true);

  private final Runnable onEdit;
  private final Map<String, String> assignments = new LinkedHashMap<>();
  private final Map<Setting<?>, String> inputErrors = new LinkedHashMap<>();
  private List<Path> paths = List.of();
  private List<Path> libraries = List.of();
  private List<CompilationInfo.Root> roots = List.of();
  private boolean resuming;
  private @Nullable CheckpointInfo checkpoint;
  private RunSettings settings = DEFAULTS;
  private int revision;

  RunSetup(Runnable onEdit) {
    this.onEdit = onEdit;
  }

  /** If {@code isCheckpoint}, the one path is a checkpoint file, which runs then resume. */
  void open(List<Path> model, boolean isCheckpoint) {
    paths = List.copyOf(model);
    resuming = isCheckpoint;
    checkpoint = null;
    libraries = List.of();
    roots = List.of();
    load(RunSettings.NONE, List.of());
  }

  /** Loads a run file's settings. Server positions in assignments refer to {@code servers}. */
  void load(RunSettings file, List<String> servers) {
    settings =
        DEFAULTS
            .overriddenBy(file)
            .without(Setting.SERVERS)
            .without(Setting.NODES)
            .without(Setting.ASSIGNMENTS);
    applyCheckpoint();
    inputErrors.clear();
    assignments.clear();
    for (ServerAssignment given : file.all(Setting.ASSIGNMENTS)) {
      String server = given.server();
      int position = server.matches("\\d{1,9}") ? Integer.parseInt(server) : 0;
      boolean listed = position >= 1 && position <= servers.size();
      assignments.put(given.component(), listed ? servers.get(position - 1) : canonical(server));
    }
    revision++;
    onEdit.run();
  }

  /** Sets what the coordinator has found in the open checkpoint file. */
  void setCheckpoint(CheckpointInfo found) {
    checkpoint = found;
    applyCheckpoint();
    inputErrors.remove(Setting.SEED);
    revision++;
  }

  /** Overrides the settings that the open checkpoint decides. */
  private void applyCheckpoint() {
    if (resuming) {
      settings = settings.inLogicalTime().with(Setting.RESUME_FILE, paths.get(0));
    }
    if (checkpoint != null) {
      settings =
          settings
              .with(Setting.ROOT, checkpoint.root())
              .with(Setting.ARGS, checkpoint.args())
              .with(Setting.SEED, checkpoint.seed());
    }
  }

  /** Whether the open model is a checkpoint. */
  public boolean isResuming() {
    return resuming;
  }

  /** What the open checkpoint holds, once it has been uploaded. */
  public Optional<CheckpointInfo> checkpoint() {
    return Optional.ofNullable(checkpoint);
  }

  private static String canonical(String server) {
    try {
      return server.matches("\\d+") ? server : Setting.SERVERS.parse(server);
    } catch (IllegalArgumentException e) {
      // The text matches no server, so unusableAssignment reports it.
      return server;
    }
  }

  public List<Path> paths() {
    return paths;
  }

  public boolean hasModel() {
    return !paths.isEmpty();
  }

  /** The model's name; empty if no model is open. */
  public String name() {
    return hasModel()
        ? requireNonNullElse(paths.get(0).getFileName(), paths.get(0)).toString()
        : "";
  }

  List<Path> libraries() {
    return libraries;
  }

  public void setLibraries(List<Path> jars) {
    libraries = List.copyOf(jars);
    onEdit.run();
  }

  ModelSource source() {
    return resuming
        ? new ModelSource.CheckpointFile(paths.get(0))
        : new ModelSource.SourceFiles(new ModelFolder(paths, libraries));
  }

  /** Changes when values are set from outside their controls, so that the views reload them. */
  public int revision() {
    return revision;
  }

  public RunSettings settings() {
    return settings;
  }

  public <T> void set(Setting<T> setting, @Nullable T value) {
    settings = settings.with(setting, value);
    onEdit.run();
  }

  /**
   * Sets a value from a field's text. Blank text selects the default, and invalid text is reported
   * by {@link #inputError}.
   */
  public <T> void setFromText(Setting.Single<T> setting, String label, String text) {
    inputErrors.remove(setting);
    try {
      set(setting, text.isBlank() ? null : setting.parse(text));
    } catch (IllegalArgumentException e) {
      inputErrors.put(setting, label + ": " + e.getMessage() + ".");
      set(setting, null);
    }
  }

  /** Whether a setting has any effect in the selected mode, logical or real time. */
  public boolean applies(Setting<?> setting) {
    return settings.is(Setting.REAL_TIME)
        ? !setting.equals(Setting.ITERATIONS)
        : !RunSettings.REAL_TIME_ONLY.contains(setting);
  }

  public boolean hasInputError(Setting<?> setting) {
    return inputErrors.containsKey(setting);
  }

  /** The error of the first invalid field whose setting applies; empty if there is none. */
  public String inputError() {
    return inputErrors.entrySet().stream()
        .filter(entry -> applies(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Whether a run file has set anything that the window has no control for. */
  public boolean hasOtherSettings() {
    return !settings.equals(only(WITH_CONTROL, settings));
  }

  public void dropOtherSettings() {
    settings = only(WITH_CONTROL, settings);
    onEdit.run();
  }

  /** The values of only the listed settings. */
  static RunSettings only(List<Setting<?>> listed, RunSettings from) {
    RunSettings kept = RunSettings.NONE;
    for (Setting<?> setting : listed) {
      kept = copy(setting, from, kept);
    }
    return kept;
  }

  static RunSettings withoutCheckpoints(RunSettings from) {
    RunSettings kept = from;
    for (Setting<?> setting : RunSettings.LOGICAL_TIME_ONLY) {
      kept = kept.without(setting);
    }
    return kept;
  }

  private static <T> RunSettings copy(Setting<T> setting, RunSettings from, RunSettings into) {
    return into.with(setting, from.get(setting).orElse(null));
  }

  public List<CompilationInfo.Root> roots() {
    return roots;
  }

  /**
   * Sets the candidate roots that compilation found. The first, most likely one is selected, unless
   * a run file named another or the user's choice is still among them.
   */
  void setRoots(List<CompilationInfo.Root> found) {
    if (found.isEmpty()) {
      return;
    }
    boolean wasListed = root().isPresent();
    if (!found.equals(roots)) {
      roots = found;
      revision++;
    }
    if (root().isEmpty() && (wasListed || !settings.has(Setting.ROOT))) {
      if (wasListed) {
        chooseRoot(found.get(0));
      }
      settings = settings.with(Setting.ROOT, found.get(0).name());
      revision++;
    }
    if (args().isEmpty() && !constructors().isEmpty() && !constructors().get(0).isEmpty()) {
      chooseConstructor(constructors().get(0));
    }
  }

  public Optional<CompilationInfo.Root> root() {
    String name = settings.get(Setting.ROOT).orElse("");
    return Stream.concat(
            roots.stream().filter(root -> root.name().equals(name)),
            roots.stream().filter(root -> root.name().endsWith("." + name)))
        .findFirst();
  }

  public void chooseRoot(CompilationInfo.Root root) {
    settings = settings.with(Setting.ROOT, root.name()).without(Setting.INJECTIONS);
    assignments.clear();
    chooseConstructor(constructors().isEmpty() ? List.of() : constructors().get(0));
  }

  /**
   * The root's constructors, shortest first. A run selects a constructor by its number of
   * arguments, so only one of each length is listed.
   */
  public List<List<Parameter>> constructors() {
    Map<Integer, List<Parameter>> bySize = new TreeMap<>();
    root().ifPresent(root -> root.constructors().forEach(c -> bySize.putIfAbsent(c.size(), c)));
    return List.copyOf(bySize.values());
  }

  public void chooseConstructor(List<Parameter> parameters) {
    revision++;
    set(Setting.ARGS, Collections.nCopies(parameters.size(), ""));
  }

  /** One parameter for each argument, with numbered names if no known constructor matches. */
  public List<Parameter> parameters() {
    int count = args().size();
    List<Parameter> numbered =
        IntStream.rangeClosed(1, count).mapToObj(n -> new Parameter("argument " + n, "")).toList();
    return constructors().stream().filter(c -> c.size() == count).findFirst().orElse(numbered);
  }

  public List<String> args() {
    return settings.all(Setting.ARGS);
  }

  public void setArgument(int index, String text) {
    List<String> args = new ArrayList<>(args());
    args.set(index, text);
    set(Setting.ARGS, args);
  }

  /** A prompt for the blank arguments that are not of type String; empty if there are none. */
  public String missingArguments() {
    List<Parameter> parameters = parameters();
    String names =
        IntStream.range(0, parameters.size())
            .filter(i -> args().get(i).isBlank() && !parameters.get(i).type().endsWith("String"))
            .mapToObj(i -> parameters.get(i).name())
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : "Fill in " + names + ".";
  }

  /** The assigned server addresses, by component path below the root. */
  public Map<String, String> assignments() {
    return Collections.unmodifiableMap(assignments);
  }

  /**
   * Assigns components and all their descendants to a server. A null server leaves them to the
   * placement rule.
   */
  public void assign(List<String> components, @Nullable String server) {
    Set<String> named = Set.copyOf(components);
    assignments.keySet().removeIf(path -> isWithin(path, named));
    if (server != null) {
      components.forEach(component -> assignments.put(component, server));
    }
    onEdit.run();
  }

  private static boolean isWithin(String path, Set<String> components) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (components.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  /** A warning about the first assignment to a server outside this list; empty if none. */
  public String unusableAssignment(List<String> servers) {
    for (Map.Entry<String, String> entry : assignments.entrySet()) {
      if (!servers.contains(entry.getValue())) {
        return "%s is assigned to server %s, which is not ticked, so it is placed automatically."
            .formatted(entry.getKey(), entry.getValue());
      }
    }
    return "";
  }

  /** The complete settings for a run on these servers, with assignments by server position. */
  RunSettings forRun(List<String> servers) {
    List<ServerAssignment> usable = new ArrayList<>();
    for (Map.Entry<String, String> entry : assignments.entrySet()) {
      int position = servers.indexOf(entry.getValue()) + 1;
      if (position > 0) {
        usable.add(new ServerAssignment(entry.getKey(), String.valueOf(position)));
      }
    }
    RunSettings forTimeMode =
        settings.is(Setting.REAL_TIME)
            ? withoutCheckpoints(settings).without(Setting.ITERATIONS)
            : settings.inLogicalTime();
    return forTimeMode.with(Setting.SERVERS, servers).with(Setting.ASSIGNMENTS, usable);
  }
}
