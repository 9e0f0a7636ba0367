package devsoa.client.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a run on the client: an immutable map from {@link Setting} to value. An unset
 * option takes the server's default.
 */
public final class RunSettings {

  /** In {@link Setting#SERVERS}, stands for every server that the coordinator knows is up. */
  public static final String ALL_SERVERS = "all";

  public static final RunSettings NONE = new RunSettings(Map.of());

  /** The settings that have no effect in logical time. */
  public static final List<Setting<?>> REAL_TIME_ONLY =
      List.of(
          Setting.TIME_SCALE,
          Setting.WINDOW,
          Setting.KEEP_ALIVE,
          Setting.ON_LATE,
          Setting.MAX_LAG,
          Setting.DRIVERS);

  /** The settings that a real-time run cannot have. */
  public static final List<Setting<?>> LOGICAL_TIME_ONLY =
      List.of(Setting.CHECKPOINT_FILE, Setting.CHECKPOINT_EVERY, Setting.RESUME_FILE);

  private final Map<Setting<?>, Object> values;

  private RunSettings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  @SuppressWarnings("unchecked") // `with` stores only a T under a Setting<T>.
  public <T> Optional<T> get(Setting<T> setting) {
    return Optional.ofNullable((T) values.get(setting));
  }

  /** The values of a repeated setting; empty if the setting is not set. */
  public <T> List<T> all(Setting.Repeated<T> setting) {
    return get(setting).orElse(List.of());
  }

  /** Whether a switch is set and on. */
  public boolean is(Setting<Boolean> setting) {
    return get(setting).orElse(false);
  }

  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  /** The values of the single-valued settings that are set, by key. */
  public Map<String, Object> singleValues() {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey() instanceof Setting.Single)
        .collect(Collectors.toMap(entry -> entry.getKey().key(), Map.Entry::getValue));
  }

  /** A copy with this value. Null or an empty list unsets the setting. */
  public <T> RunSettings with(Setting<T> setting, @Nullable T value) {
    Map<Setting<?>, Object> copy = new HashMap<>(values);
    if (value == null || value.equals(List.of())) {
      copy.remove(setting);
    } else {
      copy.put(setting, value instanceof List<?> list ? List.copyOf(list) : value);
    }
    return new RunSettings(copy);
  }

  public RunSettings without(Setting<?> setting) {
    return with(setting, null);
  }

  /** A copy in which the setting has the values parsed from these texts. */
  public RunSettings withText(Setting<?> setting, List<String> texts) {
    return setting instanceof Setting.Repeated<?> repeated
        ? withEach(repeated, texts)
        : withOne((Setting.Single<?>) setting, texts.get(0));
  }

  private <T> RunSettings withEach(Setting.Repeated<T> setting, List<String> texts) {
    return with(setting, texts.stream().map(setting::parse).toList());
  }

  private <T> RunSettings withOne(Setting.Single<T> setting, String text) {
    return with(setting, setting.parse(text));
  }

  /**
   * These settings, with the values in {@code others} taking precedence. Assignments and activities
   * are overridden by name. If {@code others} has nodes or servers, it replaces both.
   */
  public RunSettings overriddenBy(RunSettings others) {
    Map<Setting<?>, Object> merged = new HashMap<>(values);
    if (others.has(Setting.NODES) || others.has(Setting.SERVERS)) {
      merged.remove(Setting.NODES);
      merged.remove(Setting.SERVERS);
    }
    merged.putAll(others.values);
    return new RunSettings(merged)
        .with(Setting.ASSIGNMENTS, merge(Setting.ASSIGNMENTS, ServerAssignment::component, others))
        .with(Setting.ACTIVITIES, merge(Setting.ACTIVITIES, ActivityModeSetting::name, others));
  }

  private <T> List<T> merge(
      Setting.Repeated<T> setting, Function<T, String> name, RunSettings others) {
    Set<String> replaced = others.all(setting).stream().map(name).collect(Collectors.toSet());
    return Stream.concat(
            all(setting).stream().filter(item -> !replaced.contains(name.apply(item))),
            others.all(setting).stream())
        .toList();
  }

  /** The same run in logical time. */
  public RunSettings inLogicalTime() {
    Map<Setting<?>, Object> copy = new HashMap<>(values);
    copy.remove(Setting.REAL_TIME);
    REAL_TIME_ONLY.forEach(copy::remove);
    return new RunSettings(copy);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RunSettings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    Map<String, Object> byKey = new TreeMap<>();
    values.forEach((setting, value) -> byKey.put(setting.key(), value));
    return byKey.toString();
  }
}
