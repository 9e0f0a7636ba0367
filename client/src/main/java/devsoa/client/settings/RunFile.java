package devsoa.client.settings;

import devsoa.common.DevsoaException;
import devsoa.common.TextFileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/**
 * A run's settings as a TOML file, which maps a model onto servers, drivers and activities.
 *
 * <p>Each key has the name of the equivalent flag.
 */
public final class RunFile {

  private RunFile() {}

  /** Reads a run file. A {@link DevsoaException} names the line of the first error. */
  public static RunSettings read(Path file) {
    return new RunFileReader(file.toString(), TextFileReader.read(file, "the run file")).read();
  }

  /** Writes a run file. Settings that apply to one invocation, such as the trace, are left out. */
  public static void write(RunSettings settings, Path file) {
    try {
      Files.writeString(file, text(settings));
    } catch (IOException e) {
      throw DevsoaException.file("write the run file", file, e);
    }
  }

  static String text(RunSettings settings) {
    StringBuilder text = new StringBuilder();
    for (Setting<?> setting : Setting.RUN_FILE_KEYS) {
      settings.get(setting).ifPresent(value -> line(text, setting.key(), value));
    }
    if (settings.has(Setting.ASSIGNMENTS)) {
      text.append("\n[assign]\n");
      for (ServerAssignment assignment : settings.all(Setting.ASSIGNMENTS)) {
        String server = assignment.server();
        boolean position = server.matches("[1-9]\\d{0,8}");
        line(text, toml(assignment.component()), position ? Long.valueOf(server) : server);
      }
    }
    if (settings.has(Setting.ACTIVITIES)) {
      text.append("\n[activity]\n");
      for (ActivityModeSetting choice : settings.all(Setting.ACTIVITIES)) {
        line(text, toml(choice.name()), choice.mode());
      }
    }
    for (IoDriverSetting driver : settings.all(Setting.DRIVERS)) {
      text.append("\n[[driver]]\n");
      line(text, "kind", driver.kind());
      lineUnlessEmpty(text, "address", driver.address());
      lineUnlessEmpty(text, "component", driver.component());
      lineUnlessEmpty(text, "inputs", driver.inputs());
      lineUnlessEmpty(text, "outputs", driver.outputs());
      lineUnlessEmpty(text, "format", driver.format());
    }
    return text.toString();
  }

  private static void lineUnlessEmpty(StringBuilder text, String key, Object value) {
    if (!value.equals("") && !value.equals(List.of())) {
      line(text, key, value);
    }
  }

  private static void line(StringBuilder text, String key, Object value) {
    text.append(key).append(" = ").append(toml(value)).append('\n');
  }

  private static String toml(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(RunFile::toml).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    String text =
        value instanceof Duration duration ? DurationFormat.format(duration) : value.toString();
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}
