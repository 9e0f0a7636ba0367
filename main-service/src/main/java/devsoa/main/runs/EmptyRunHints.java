package devsoa.main.runs;

import devsoa.engine.AbbreviatedList;
import devsoa.main.coordination.RunProgress;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the notes for a finished run that had no events or printed nothing. */
final class EmptyRunHints {
  private static final int MAX_LISTED_NAMES = 20;

  private EmptyRunHints() {}

  static List<String> of(
      RunSpec spec, @Nullable Structure structure, RunProgress end, RunOutputWriter output) {
    boolean hadInput =
        output.hadInput()
            || !spec.options().injections().isEmpty()
            || spec.options().replay().isPresent();
    boolean idle =
        spec.options().realTime()
            ? end.time() <= 0 && !output.hadConsoleOutput() && !output.hadOtherEvents()
            : end.iterations() == 0 && spec.options().iterations() > 0;
    if (idle && !hadInput && structure != null) {
      return List.of("Nothing happened: " + cause(spec.options()) + inputAdvice(structure));
    }
    List<String> notes = new ArrayList<>();
    if (!output.hadConsoleOutput() && !spec.options().trace()) {
      notes.add("The model printed nothing. To see what it did, add --trace FILE.");
    }
    // Many models that wait for input start with one transition at time 0.
    if (!hadInput
        && end.time() <= 0
        && end.iterations() == 1
        && spec.options().iterations() > 1
        && structure != null
        && structure.components().stream().anyMatch(node -> !node.testInputs().isEmpty())) {
      notes.add("The run had no input, and no event after time 0." + inputAdvice(structure));
    }
    return notes;
  }

  /** Sentences that list the input ports and the test inputs, and suggest an injection. */
  private static String inputAdvice(Structure structure) {
    Structure.Node root = structure.components().get(0);
    List<String> ports = root.inports();
    List<String> rootTests =
        root.testInputs().stream().map(EmptyRunHints::syntax).distinct().toList();
    List<String> innerTests = innerTestInputs(structure);
    Optional<String> example =
        Stream.of(rootTests, innerTests, ports.stream().map(port -> port + "=VALUE").toList())
            .flatMap(List::stream)
            .findFirst();
    if (example.isEmpty()) {
      return " %s declares no input ports; perhaps it is meant as part of another root."
          .formatted(root.name());
    }
    return listSentence("Input ports of " + root.name(), ports)
        + listSentence("Its test inputs", rootTests)
        + listSentence("Test inputs of inner components", innerTests)
        + " Try --inject "
        + shellQuoted("0:" + example.get());
  }

  /** Leaves out a coupled model's test inputs for ports that have no coupling. */
  private static List<String> innerTestInputs(Structure structure) {
    Set<List<String>> coupledPorts =
        structure.couplings().stream()
            .map(coupling -> List.of(coupling.from(), coupling.fromPort()))
            .collect(Collectors.toSet());
    int rootPrefixLength = structure.components().get(0).path().length() + 1;
    return structure.components().stream()
        .skip(1)
        .flatMap(
            node ->
                node.testInputs().stream()
                    .filter(
                        test ->
                            node.atomic()
                                || coupledPorts.contains(List.of(node.path(), test.port())))
                    .map(test -> node.path().substring(rootPrefixLength) + "/" + syntax(test)))
        .distinct()
        .toList();
  }

  private static String syntax(Structure.TestInput test) {
    return test.port() + "=" + test.value();
  }

  private static String cause(RunOptions options) {
    if (options.realTime()) {
      return "no component had an event after time 0.";
    }
    return Double.isFinite(options.until())
        ? "no component had an event by time " + options.until() + "."
        : "every component is passive from the start.";
  }

  private static String listSentence(String label, List<String> names) {
    if (names.isEmpty()) {
      return "";
    }
    return " " + label + ": " + AbbreviatedList.ofNames(names, MAX_LISTED_NAMES) + ".";
  }

  /** Quotes a word for a POSIX shell, if it needs quotes. */
  private static String shellQuoted(String word) {
    return word.matches("[\\w:=./+-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
