package devsoa.main.runs;

import devsoa.main.coordination.RunProgress;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Reply;
import devsoa.protocol.Structure;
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
    double until = spec.options().until();
    StringBuilder note = new StringBuilder("Nothing happened: ");
    if (spec.options().realTime()) {
      note.append("no component had an event after time 0.");
    } else if (Double.isFinite(until)) {
      note.append("no component had an event by time ").append(until).append('.');
    } else {
      note.append("every component is passive from the start.");
    }
    List<Structure.TestInput> tests = built.testInputs();
    if (built.inports().isEmpty() && tests.isEmpty()) {
      return note
          + " "
          + built.rootName()
          + " declares no input ports; perhaps it is meant as part of another root.";
    }
    if (!built.inports().isEmpty()) {
      note.append(" Input ports of ")
          .append(built.rootName())
          .append(": ")
          .append(abbreviatedList(built.inports()))
          .append('.');
    }
    if (tests.isEmpty()) {
      return note + " Try --inject " + shellQuoted("0:" + built.inports().get(0) + "=VALUE");
    }
    List<String> pairs =
        tests.stream().map(test -> test.port() + "=" + test.value().text()).distinct().toList();
    return note
        + " Its test inputs: "
        + abbreviatedList(pairs)
        + ". Try --inject "
        + shellQuoted("0:" + pairs.get(0));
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
