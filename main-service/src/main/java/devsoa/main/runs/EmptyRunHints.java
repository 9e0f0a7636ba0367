package devsoa.main.runs;

import devsoa.main.coordination.RunProgress;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Reply;
import devsoa.protocol.Structure;
import java.util.List;
import java.util.Optional;

/** Explains a finished run that has nothing to show. */
final class EmptyRunHints {
  private static final int MOST_NAMED = 20;

  private EmptyRunHints() {}

  static Optional<String> of(
      RunSpec order, Reply.Built built, RunProgress end, RunOutputWriter journal) {
    boolean hadInput =
        journal.hadInput()
            || !order.options().injections().isEmpty()
            || order.options().replay().isPresent();
    boolean still =
        order.options().realTime()
            ? end.time() <= 0 && !journal.hadConsoleOutput() && !journal.hadOtherEvents()
            : end.iterations() == 0 && order.options().iterations() > 0;
    if (still && !hadInput) {
      return Optional.of(nothingHappened(order, built));
    }
    if (!journal.hadConsoleOutput() && !order.options().trace()) {
      return Optional.of("The model printed nothing. To see what it did, add --trace FILE.");
    }
    return Optional.empty();
  }

  private static String nothingHappened(RunSpec order, Reply.Built built) {
    double until = order.options().until();
    StringBuilder note = new StringBuilder("Nothing happened: ");
    if (order.options().realTime()) {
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
          .append(some(built.inports()))
          .append('.');
    }
    if (tests.isEmpty()) {
      return note + " Try --inject " + quoted("0:" + built.inports().get(0) + "=VALUE");
    }
    List<String> pairs =
        tests.stream().map(test -> test.port() + "=" + test.value().text()).distinct().toList();
    return note
        + " Its test inputs: "
        + some(pairs)
        + ". Try --inject "
        + quoted("0:" + pairs.get(0));
  }

  private static String some(List<String> names) {
    String listed = String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)));
    return names.size() > MOST_NAMED
        ? listed + " and " + (names.size() - MOST_NAMED) + " more"
        : listed;
  }

  /** As a shell needs it. */
  private static String quoted(String word) {
    return word.matches("[\\w:=.+-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
