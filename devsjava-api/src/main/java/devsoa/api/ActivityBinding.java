package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContext;
import devsoa.engine.ModelContractException;
import java.util.ArrayList;
import java.util.List;

/** Couples an abstract activity to the model that started it and to its environment model. */
public final class ActivityBinding {
  private static final String REQUEST_PORT = "instant output";

  private final Adapter owner;
  private final Model activity;
  private final ModelContext context;
  private final List<TemporaryPort> temporaryPorts = new ArrayList<>();
  private boolean ended;

  /** An input that asks the activity's adapter to emit a value. The model never sees it. */
  public record Request(String port, Object value) {}

  /** A port added to an enclosing model to route a coupling to the environment. */
  private record TemporaryPort(Component component, Direction direction, String port) {}

  public ActivityBinding(Adapter owner, Model activity) {
    this.owner = owner;
    this.activity = activity;
    context = owner.context;
  }

  /** Adds the activity as a brother of its owner, on the owner's server. */
  public void start() {
    String name = activity.getName();
    if (owner.structure().hasBrother(name)) {
      throw new ModelContractException(
          "it starts the activity "
              + name
              + ", but has a brother of that name; kill that one first, or choose another name");
    }
    owner.structure().add(activity, null);
  }

  /** Removes the activity and its temporary ports. */
  public void end() {
    if (!ended && !self().isRemoved()) {
      owner.structure().remove(self().name());
      for (TemporaryPort temporary : temporaryPorts) {
        context.removePort(
            owner.self, temporary.component(), temporary.direction(), temporary.port());
      }
    }
    ended = true;
  }

  public void sendToOwner(entity result) {
    send(owner.self, ThreadActivity.RESULT_PORT, result);
  }

  public void sendToActivity(String port, entity value) {
    send(self(), port, value);
  }

  public void emit(String port, entity value) {
    send(self(), REQUEST_PORT, new Request(port, value));
  }

  /**
   * Couples the activity, which must be one of the two ends, with the nearest model of the other
   * name. The search starts at its brothers and goes up through those of its ancestors.
   */
  public void couple(String from, String fromPort, String to, String toPort) {
    Component inner = self();
    boolean outward = from.equals(inner.name());
    if (!outward && !to.equals(inner.name())) {
      throw new ModelContractException("one end of addActivityCoupling must be " + inner.name());
    }
    String partnerName = outward ? to : from;
    String partnerPort = outward ? toPort : fromPort;
    String port = outward ? fromPort : toPort;
    for (Coupled level = inner.parent(); level != null; level = level.parent()) {
      Component partner = context.find(owner.self, level, partnerName);
      if (partner != null) {
        coupleEnds(outward, inner, port, partner, partnerPort);
        return;
      }
      TemporaryPort temporary =
          new TemporaryPort(
              level, outward ? Direction.OUTPUT : Direction.INPUT, inner.name() + "_" + port);
      temporaryPorts.add(temporary);
      context.addPort(owner.self, level, temporary.direction(), temporary.port());
      coupleEnds(outward, inner, port, level, temporary.port());
      inner = level;
      port = temporary.port();
    }
    throw new ModelContractException(
        "addActivityCoupling names %s, which is no brother of %s or of a model that contains it"
            .formatted(partnerName, self()));
  }

  private void coupleEnds(
      boolean outward, Component inner, String port, Component outer, String outerPort) {
    if (outward) {
      context.couple(owner.self, inner, port, outer, outerPort);
    } else {
      context.couple(owner.self, outer, outerPort, inner, port);
    }
  }

  private void send(Atomic receiver, String port, Object value) {
    if (!ended) {
      context.sendDirect(self(), receiver, port, value);
    }
  }

  private Atomic self() {
    return activity.kernelAdapter("an activity's operation").self;
  }
}
