package devsoa.worker.run.partition;

import devsoa.engine.AbbreviatedList;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.protocol.Structure;
import devsoa.worker.loading.StructureDescriber;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks whether any atomic can take input from outside on a component's port. An atomic's ports
 * are checked by the partition that holds its behaviour, and all else by the first partition.
 */
final class InputPortChecker {
  private static final int MAX_LISTED_NAMES = 20;

  private final ModelNetwork network;

  InputPortChecker(ModelNetwork network) {
    this.network = network;
  }

  /** The warning for the user; empty if the input can be taken, or another partition checks it. */
  Optional<String> problem(Component component, String port) {
    Optional<String> cause;
    if (component instanceof Atomic atomic && !atomic.isRemoved()) {
      cause = network.isLocal(atomic) ? undeclaredPort(atomic, port) : Optional.empty();
    } else if (network.localPartition() != 0) {
      cause = Optional.empty();
    } else if (component.isRemoved()) {
      cause = Optional.of(": the component has been removed.");
    } else {
      cause = uncoupledPort(component, port);
    }
    return cause.map(
        text -> "Nothing can take input on port " + port + " of " + component.path() + text);
  }

  /** DEVSJAVA lets an atomic read a port that it has not declared, and many declare none. */
  private static Optional<String> undeclaredPort(Atomic atomic, String port) {
    List<String> declared = StructureDescriber.inputPorts(atomic);
    if (declared.isEmpty() || declared.contains(port)) {
      return Optional.empty();
    }
    Stream<String> tested =
        StructureDescriber.testInputs(atomic).stream().map(Structure.TestInput::port);
    List<String> known = Stream.concat(declared.stream(), tested).distinct().toList();
    return known.contains(port)
        ? Optional.empty()
        : Optional.of(
            ", unless the model reads that port without declaring it. Its input ports: "
                + AbbreviatedList.ofNames(known, MAX_LISTED_NAMES)
                + ".");
  }

  private Optional<String> uncoupledPort(Component coupled, String port) {
    if (reachesAtomic(coupled, port)) {
      return Optional.empty();
    }
    List<String> usable =
        coupled.ports(Direction.INPUT).stream()
            .map(Port::name)
            .filter(name -> reachesAtomic(coupled, name))
            .toList();
    return Optional.of(
        ": no coupling leads from that port to an atomic model. "
            + (usable.isEmpty()
                ? "It has no coupled input ports."
                : "Its coupled input ports: "
                    + AbbreviatedList.ofNames(usable, MAX_LISTED_NAMES)
                    + "."));
  }

  private boolean reachesAtomic(Component coupled, String port) {
    return Arrays.stream(network.route(coupled, Direction.INPUT, port))
        .anyMatch(end -> end.owner() instanceof Atomic);
  }
}
