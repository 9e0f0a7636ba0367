package devsoa.swing.state;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.folder.ModelFolder;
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

/** What the user has chosen for the next run, servers aside. */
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
          Setting.WATCH);

  private static final RunSettings DEFAULTS =
      RunSettings.NONE.with(Setting.TRACE, true).with(Setting.WATCH, true);

  private final Runnable edited;
  private final Map<String, String> assignments = new LinkedHashMap<>();
  private final Map<Setting<?>, String> inputErrors = new LinkedHashMap<>();
  private List<Path> paths = List.of();
  private List<Path> libraries = List.of();
  private List<CompilationInfo.Root> roots = List.of();
  private RunSettings settings = DEFAULTS;
  private int revision;

  RunSetup(Runnable edited) {
    this.edited = edited;
  }

  void open(List<Path> model) {
    paths = List.copyOf(model);
    libraries = List.of();
    roots = List.of();
    load(RunSettings.NONE, List.of());
  }

  /** Takes a run file's settings, where positions count in this list of servers. */
  void load(RunSettings file, List<String> servers) {
    settings =
        DEFAULTS
            .overriddenBy(file)
            .without(Setting.SERVERS)
            .without(Setting.NODES)
            .without(Setting.ASSIGNMENTS);
    inputErrors.clear();
    assignments.clear();
    for (ServerAssignment given : file.all(Setting.ASSIGNMENTS)) {
      String server = given.server();
      int position = server.matches("\\d{1,9}") ? Integer.parseInt(server) : 0;
      boolean listed = position >= 1 && position <= servers.size();
      assignments.put(given.component(), listed ? servers.get(position - 1) : canonical(server));
    }
    revision++;
    edited.run();
  }

  private static String canonical(String server) {
    try {
      return server.matches("\\d+") ? server : Setting.SERVERS.parse(server);
    } catch (IllegalArgumentException e) {
      // It matches no server, and is reported as unusable.
      return server;
    }
  }

  public List<Path> paths() {
    return paths;
  }

  public boolean hasModel() {
    return !paths.isEmpty();
  }

  /** The model's name; empty without one. */
  public String name() {
    return hasModel()
        ? requireNonNullElse(paths.get(0).getFileName(), paths.get(0)).toString()
        : "";
  }

  public List<Path> libraries() {
    return libraries;
  }

  public void setLibraries(List<Path> jars) {
    libraries = List.copyOf(jars);
    edited.run();
  }

  ModelFolder folder() {
    return new ModelFolder(paths, libraries);
  }

  /** It changes when values were set by other means than their controls. */
  public int revision() {
    return revision;
  }

  public RunSettings settings() {
    return settings;
  }

  public <T> void set(Setting<T> setting, @Nullable T value) {
    settings = settings.with(setting, value);
    edited.run();
  }

  /**
   * Takes a field's text. A blank one means the default, and a wrong one is a {@link #inputError}.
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

  /** Whether a setting means anything in the chosen kind of time. */
  public boolean applies(Setting<?> setting) {
    return settings.is(Setting.REAL_TIME)
        ? !setting.equals(Setting.ITERATIONS)
        : !RunSettings.REAL_TIME_ONLY.contains(setting);
  }

  public boolean hasInputError(Setting<?> setting) {
    return inputErrors.containsKey(setting);
  }

  /** The first field that applies and cannot be read; empty if there is none. */
  public String inputError() {
    return inputErrors.entrySet().stream()
        .filter(entry -> applies(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Whether a run file has set anything that the window has no control for. */
  public boolean hasOtherSettings() {
    RunSettings rest = settings;
    for (Setting<?> shown : WITH_CONTROL) {
      rest = rest.without(shown);
    }
    return !rest.equals(RunSettings.NONE);
  }

  public void dropOtherSettings() {
    RunSettings kept = RunSettings.NONE;
    for (Setting<?> shown : WITH_CONTROL) {
      kept = copy(shown, kept);
    }
    settings = kept;
    edited.run();
  }

  private <T> RunSettings copy(Setting<T> setting, RunSettings into) {
    return into.with(setting, settings.get(setting).orElse(null));
  }

  public List<CompilationInfo.Root> roots() {
    return roots;
  }

  /**
   * Takes the roots that compiling found. The likeliest is chosen unless a run file named another,
   * or the user chose one that is still there.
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

  /** The root's, shortest first. The number of arguments picks one, so each number comes once. */
  public List<List<Parameter>> constructors() {
    Map<Integer, List<Parameter>> bySize = new TreeMap<>();
    root().ifPresent(root -> root.constructors().forEach(c -> bySize.putIfAbsent(c.size(), c)));
    return List.copyOf(bySize.values());
  }

  public void chooseConstructor(List<Parameter> parameters) {
    revision++;
    set(Setting.ARGS, Collections.nCopies(parameters.size(), ""));
  }

  /** One for each argument. Those that match no known constructor are numbered. */
  public List<Parameter> parameters() {
    return constructors().stream()
        .filter(constructor -> constructor.size() == args().size())
        .findFirst()
        .orElseGet(
            () ->
                IntStream.rangeClosed(1, args().size())
                    .mapToObj(position -> new Parameter("argument " + position, ""))
                    .toList());
  }

  public List<String> args() {
    return settings.all(Setting.ARGS);
  }

  public void setArgument(int index, String text) {
    List<String> args = new ArrayList<>(args());
    args.set(index, text);
    set(Setting.ARGS, args);
  }

  /** Asks for the arguments that are blank and are not texts; empty if there is none. */
  public String missingArguments() {
    List<Parameter> parameters = parameters();
    String names =
        IntStream.range(0, parameters.size())
            .filter(i -> args().get(i).isBlank() && !parameters.get(i).type().endsWith("String"))
            .mapToObj(i -> parameters.get(i).name())
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : "Fill in " + names + ".";
  }

  /** Addresses by path below the root. */
  public Map<String, String> assignments() {
    return Collections.unmodifiableMap(assignments);
  }

  /** Puts components, each whole, on a server; with null, leaves them to the placement rule. */
  public void assign(List<String> components, @Nullable String server) {
    Set<String> named = Set.copyOf(components);
    assignments.keySet().removeIf(path -> isWithin(path, named));
    if (server != null) {
      components.forEach(component -> assignments.put(component, server));
    }
    edited.run();
  }

  private static boolean isWithin(String path, Set<String> components) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (components.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  /** Names an assignment that a run on these servers leaves out; empty if there is none. */
  public String unusableAssignment(List<String> servers) {
    return assignments.entrySet().stream()
        .filter(entry -> !servers.contains(entry.getValue()))
        .map(
            entry ->
                "%s is assigned to server %s, which is not ticked, so it is placed automatically."
                    .formatted(entry.getKey(), entry.getValue()))
        .findFirst()
        .orElse("");
  }

  /** Everything for a run on these servers. Assignments name them by position. */
  public RunSettings forRun(List<String> servers) {
    List<ServerAssignment> usable =
        assignments.entrySet().stream()
            .filter(entry -> servers.contains(entry.getValue()))
            .map(
                e ->
                    new ServerAssignment(
                        e.getKey(), String.valueOf(servers.indexOf(e.getValue()) + 1)))
            .toList();
    RunSettings timed =
        settings.is(Setting.REAL_TIME)
            ? settings.without(Setting.ITERATIONS)
            : settings.inLogicalTime();
    return timed.with(Setting.SERVERS, servers).with(Setting.ASSIGNMENTS, usable);
  }
}
