package devsoa.main.runs;

import devsoa.main.coordination.RunProgress;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Reply;
import devsoa.protocol.RunOptions;
import java.util.List;
import java.util.Optional;

/** Writes the note for a finished run that had no events or printed nothing. */
final class EmptyRunHints {
  private static final int MAX_LISTED_NAMES = 20;

  private EmptyRunHints() {}

  static Optional<String> of(
      RunSpec spec, Reply.Built built, RunProgress end, RunOutputWriter output) {
    boolean hadInput =
        output.hadInput()
            || !spec.options().injections().isEmpty()
            || spec.options().replay().isPresent();
    boolean idle =
        spec.options().realTime()
            ? end.time() <= 0 && !output.hadConsoleOutput() && !output.hadOtherEvents()
            : end.iterations() == 0 && spec.options().iterations() > 0;
    if (idle && !hadInput) {
      return Optional.of(nothingHappened(spec, built));
    }
    if (!output.hadConsoleOutput() && !spec.options().trace()) {
      return Optional.of("The model printed nothing. To see what it did, add --trace FILE.");
    }
    return Optional.empty();
  }

  private static String nothingHappened(RunSpec spec, Reply.Built built) {
    String note = "Nothing happened: " + cause(spec.options());
    List<String> ports = built.inports();
    List<String> tests =
        built.testInputs().stream()
            .map(test -> test.port() + "=" + test.value().text())
            .distinct()
            .toList();
    if (!ports.isEmpty()) {
      note += " Input ports of " + built.rootName() + ": " + abbreviatedList(ports) + ".";
    } else if (tests.isEmpty()) {
      return "%s %s declares no input ports; perhaps it is meant as part of another root."
          .formatted(note, built.rootName());
    }
    if (!tests.isEmpty()) {
      note += " Its test inputs: " + abbreviatedList(tests) + ".";
    }
    String example = tests.isEmpty() ? ports.get(0) + "=VALUE" : tests.get(0);
    return note + " Try --inject " + shellQuoted("0:" + example);
  }

  private static String cause(RunOptions options) {
    if (options.realTime()) {
      return "no component had an event after time 0.";
    }
    return Double.isFinite(options.until())
        ? "no component had an event by time " + options.until() + "."
        : "every component is passive from the start.";
  }

  private static String abbreviatedList(List<String> names) {
    String listed = String.join(", ", names.subList(0, Math.min(names.size(), MAX_LISTED_NAMES)));
    return names.size() > MAX_LISTED_NAMES
        ? listed + " and " + (names.size() - MAX_LISTED_NAMES) + " more"
        : listed;
  }

  /** Quotes a word for a POSIX shell, if it needs quotes. */
  private static String shellQuoted(String word) {
    return word.matches("[\\w:=.+-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
