package devsoa.client.settings;

import static java.util.Objects.requireNonNull;

import devsoa.common.DevsoaException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses the text of one run file. Each error names its line. */
final class RunFileReader {

  /** A key of a table, with its value and its line number. */
  private record Entry(String key, Object value, int line) {}

  private final String file;
  private final String text;
  private final List<String> lines;

  RunFileReader(String file, String text) {
    this.file = file;
    this.text = text;
    this.lines = text.lines().toList();
  }

  RunSettings read() {
    TomlParseResult document = Toml.parse(text);
    if (document.hasErrors()) {
      TomlParseError error = document.errors().get(0);
      throw errorAt(error.position().line(), "this is not TOML. " + error.getMessage());
    }
    RunSettings settings = RunSettings.NONE;
    for (Entry entry : entries(document)) {
      settings = add(settings, entry);
      if (settings.has(Setting.NODES) && settings.has(Setting.SERVERS)) {
        throw errorAt(entry.line(), "give nodes or servers, not both");
      }
    }
    return settings;
  }

  private RunSettings add(RunSettings settings, Entry entry) {
    String key = entry.key();
    if (key.equals(Setting.ASSIGNMENTS.key())) {
      return settings.with(Setting.ASSIGNMENTS, pairs(entry, Setting.ASSIGNMENTS));
    } else if (key.equals(Setting.ACTIVITIES.key())) {
      return settings.with(Setting.ACTIVITIES, pairs(entry, Setting.ACTIVITIES));
    } else if (key.equals(Setting.DRIVERS.key())) {
      return settings.with(Setting.DRIVERS, items(entry).stream().map(this::driver).toList());
    }
    Setting<?> setting =
        topLevelSetting(key).orElseThrow(() -> unknownKey(entry, "setting", keys()));
    if (setting instanceof Setting.Repeated<?> repeated) {
      return addEach(settings, repeated, entry);
    }
    return parseAt(entry, () -> settings.withText(setting, List.of(text(entry))));
  }

  private <T> RunSettings addEach(RunSettings settings, Setting.Repeated<T> setting, Entry entry) {
    return settings.with(
        setting,
        items(entry).stream().map(item -> parseAt(item, () -> setting.parse(text(item)))).toList());
  }

  private <T> List<T> pairs(Entry table, Setting.Repeated<T> setting) {
    List<T> pairs = new ArrayList<>();
    for (Entry entry : entries(table(table, "[" + table.key() + "]"))) {
      if (entry.value() instanceof TomlTable) {
        throw errorAt(entry.line(), "put the whole name in quotes, as in \"a/b\" = 2");
      }
      // In TOML every key after a header belongs to its table, which is easily forgotten.
      if (topLevelSetting(entry.key()).isPresent() && !isQuoted(entry)) {
        throw errorAt(
            entry.line(),
            "%s is a setting of the run, so move it above [%s]. If it is a name in the model, put it in quotes"
                .formatted(entry.key(), table.key()));
      }
      pairs.add(parseAt(entry, () -> setting.parse(entry.key() + "=" + text(entry))));
    }
    return pairs;
  }

  private boolean isQuoted(Entry entry) {
    return !lines.get(entry.line() - 1).stripLeading().startsWith(entry.key());
  }

  private IoDriverSetting driver(Entry item) {
    Map<String, List<String>> fields = new HashMap<>();
    for (Entry entry : entries(table(item, "[[driver]]"))) {
      if (!IoDriverSetting.FIELDS.contains(entry.key())) {
        throw unknownKey(entry, "field of a driver", IoDriverSetting.FIELDS);
      }
      fields.put(entry.key(), items(entry).stream().map(this::text).toList());
    }
    return parseAt(item, () -> IoDriverSetting.of(fields));
  }

  private static Optional<Setting<?>> topLevelSetting(String key) {
    return Setting.RUN_FILE_KEYS.stream().filter(setting -> setting.key().equals(key)).findFirst();
  }

  private static List<String> keys() {
    return Stream.concat(
            Setting.RUN_FILE_KEYS.stream(),
            Stream.of(Setting.ASSIGNMENTS, Setting.ACTIVITIES, Setting.DRIVERS))
        .map(Setting::key)
        .toList();
  }

  private static List<Entry> entries(TomlTable table) {
    List<Entry> entries = new ArrayList<>();
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      TomlPosition position = requireNonNull(table.inputPositionOf(List.of(entry.getKey())));
      entries.add(new Entry(entry.getKey(), entry.getValue(), position.line()));
    }
    entries.sort(Comparator.comparingInt(Entry::line));
    return entries;
  }

  /** The items of a list. One value by itself counts as a list of one. */
  private static List<Entry> items(Entry entry) {
    if (!(entry.value() instanceof TomlArray array)) {
      return List.of(entry);
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> new Entry(entry.key(), array.get(i), array.inputPositionOf(i).line()))
        .toList();
  }

  private TomlTable table(Entry entry, String header) {
    if (entry.value() instanceof TomlTable table) {
      return table;
    }
    throw errorAt(entry.line(), entry.key() + " is a table; begin it with the line " + header);
  }

  private String text(Entry entry) {
    if (entry.value() instanceof TomlTable || entry.value() instanceof TomlArray) {
      throw errorAt(entry.line(), entry.key() + " takes a plain value here, not a list or table");
    }
    return entry.value().toString();
  }

  private <T> T parseAt(Entry entry, Supplier<T> parser) {

    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw errorAt(entry.line(), entry.key() + ": " + e.getMessage());
    }
  }

  private DevsoaException unknownKey(Entry entry, String what, List<String> known) {
    String advice =
        known.stream()
            .filter(key -> stem(key).equals(stem(entry.key())))
            .map(key -> "Write it as " + key)
            .findFirst()
            .orElse(
                topLevelSetting(entry.key()).isPresent()
                    ? "Move it above the first line in brackets"
                    : "There are " + String.join(", ", known));
    return errorAt(entry.line(), "'" + entry.key() + "' is not a " + what + ". " + advice);
  }

  /** A key without case, separators or plural ending, for recognising a misspelt key. */
  private static String stem(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]|(ies|s|y)$", "");
  }

  private DevsoaException errorAt(int line, String what) {
    return DevsoaException.usage(file + ":" + line + ": " + what + (what.endsWith(".") ? "" : "."));
  }
}
