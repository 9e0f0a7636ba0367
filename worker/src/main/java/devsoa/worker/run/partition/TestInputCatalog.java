package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.EncodedTestInput;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Value;
import devsoa.worker.loading.EntityTextConverter;
import devsoa.worker.loading.StructureDescriber;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the test inputs that apply to an injection. The result is the same in every placement: an
 * atomic's test inputs move with the atomic, and the first partition sends the coupled models' test
 * inputs to the other partitions before the run.
 */
public final class TestInputCatalog {
  private final ModelNetwork network;
  private final PayloadCodec payloads;
  private final Map<Long, List<EncodedTestInput>> byCoupledId = new HashMap<>();

  TestInputCatalog(ModelNetwork network, PayloadCodec payloads) {
    this.network = network;
    this.payloads = payloads;
  }

  /** The test inputs of all coupled models. Only the first partition may call this. */
  public List<EncodedTestInput> ofCoupledModels() {
    List<EncodedTestInput> all = new ArrayList<>();
    for (int id = 0; id < network.originalSize(); id++) {
      if (network.find(id) instanceof Coupled coupled) {
        all.addAll(declaredBy(coupled));
      }
    }
    return all;
  }

  /** Takes the first partition's {@link #ofCoupledModels}. */
  public void addAll(List<EncodedTestInput> inputs) {
    for (EncodedTestInput input : inputs) {
      byCoupledId.computeIfAbsent(input.component(), unused -> new ArrayList<>()).add(input);
    }
  }

  /**
   * The values declared for the ports from an injection's port down to a local receiver's port,
   * outermost first.
   */
  List<Value> valuesBetween(Component target, String port, Atomic receiver, String receiverPort) {
    Deque<Component> owners = new ArrayDeque<>();
    for (Component at = receiver; at != null && at != target.parent(); at = at.parent()) {
      owners.push(at);
    }
    List<Value> values = new ArrayList<>();
    for (Component owner : owners) {
      for (EncodedTestInput input : declaredBy(owner)) {
        if (owner == target
            ? input.port().equals(port)
            : leadsTo(owner, input.port(), receiver, receiverPort)) {
          values.add(input.value());
        }
      }
    }
    return values;
  }

  private boolean leadsTo(Component owner, String port, Atomic receiver, String receiverPort) {
    return Arrays.stream(network.route(owner, Direction.INPUT, port))
        .anyMatch(end -> end.owner() == receiver && end.name().equals(receiverPort));
  }

  private List<EncodedTestInput> declaredBy(Component component) {
    if (component instanceof Atomic) {
      return encodeTestInputs(component);
    }
    // Only one partition has the test inputs of a coupled model that was added during the run.
    if (network.localPartition() == 0 && !component.wasAddedDuringRun()) {
      return byCoupledId.computeIfAbsent(component.id(), unused -> encodeTestInputs(component));
    }
    return byCoupledId.getOrDefault(component.id(), List.of());
  }

  private List<EncodedTestInput> encodeTestInputs(Component component) {
    return StructureDescriber.declaredTestInputs(component).stream()
        .map(input -> new EncodedTestInput(component.id(), input.port(), encode(input.value())))
        .toList();
  }

  private Value encode(Object value) {
    try {
      return payloads.encodeForRecording(value);
    } catch (FailureException cannotBeCopied) {
      // InjectedText warns if an injection names this value.
      return new Value(
          Value.Kind.OBJECT, EntityTextConverter.textOrClassName(value), 0, OpaqueBytes.EMPTY);
    }
  }
}
