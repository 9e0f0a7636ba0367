package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContractException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Couples an abstract activity to the model that started it and to its environment model. */
public final class ActivityBinding {
  private static final String REQUEST_PORT = "instant output";

  private final Model owner;
  private final Model activity;

  private final List<TemporaryPort> temporaryPorts = new ArrayList<>();
  private boolean ended;

  /** An input that asks the activity's adapter to emit a value. The model never sees it. */
  public record Request(String port, Object value) {}

  /** A port added to an enclosing model to route a coupling to the environment. */
  private record TemporaryPort(Model coupled, Direction direction, String port) {}

  public ActivityBinding(Model owner, Model activity) {
    this.owner = owner;
    this.activity = activity;
  }

  /** False if a copy would lack something: a removed model is copied without its adapter. */
  public boolean canBeCopied() {
    return ended || (isInRun(activity) && isInRun(owner));
  }

  private static boolean isInRun(Model model) {
    return model.component != null && !model.component.isRemoved();
  }

  /** Adds the activity as a brother of its owner, on the owner's server. */
  public void start() {
    String name = activity.getName();
    if (owner().structure().hasBrother(name)) {
      throw new ModelContractException(
          "it starts the activity "
              + name
              + ", but has a brother of that name; kill that one first, or choose another name");
    }
    owner().structure().add(activity, null);
  }

  /** Removes the activity and its temporary ports. */
  public void end() {
    if (!ended && !self().isRemoved()) {
      owner().structure().remove(self().name());
      for (TemporaryPort temporary : temporaryPorts) {
        owner()
            .context
            .removePort(
                owner().self,
                Objects.requireNonNull(temporary.coupled().component),
                temporary.direction(),
                temporary.port());
      }
    }
    ended = true;
  }

  public void sendToOwner(entity result) {
    send(owner, ThreadActivity.RESULT_PORT, result);
  }

  public void sendToActivity(String port, entity value) {
    send(activity, port, value);
  }

  public void emit(String port, entity value) {
    send(activity, REQUEST_PORT, new Request(port, value));
  }

  /**
   * Couples the activity, which must be one of the two ends, with the nearest model of the other
   * name. The search starts at its brothers and goes up through those of its ancestors.
   */
  public void couple(String from, String fromPort, String to, String toPort) {
    if (ended) {
      return;
    }
    Component inner = self();
    boolean outward = from.equals(inner.name());
    if (!outward && !to.equals(inner.name())) {
      throw new ModelContractException("one end of addActivityCoupling must be " + inner.name());
    }
    String partnerName = outward ? to : from;
    String partnerPort = outward ? toPort : fromPort;
    String port = outward ? fromPort : toPort;
    for (Coupled level = inner.parent(); level != null; level = level.parent()) {
      Component partner = owner().context.find(owner().self, level, partnerName);
      if (partner != null) {
        coupleEnds(outward, inner, port, partner, partnerPort);
        return;
      }
      TemporaryPort temporary =
          new TemporaryPort(
              activity.modelOf(level),
              outward ? Direction.OUTPUT : Direction.INPUT,
              inner.name() + "_" + port);
      temporaryPorts.add(temporary);
      owner().context.addPort(owner().self, level, temporary.direction(), temporary.port());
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
      owner().context.couple(owner().self, inner, port, outer, outerPort);
    } else {
      owner().context.couple(owner().self, outer, outerPort, inner, port);
    }
  }

  private void send(Model receiver, String port, Object value) {
    if (!ended) {
      owner().context.sendDirect(self(), adapterOf(receiver).self, port, value);
    }
  }

  private Atomic self() {
    return adapterOf(activity).self;
  }

  private Adapter owner() {
    return adapterOf(owner);
  }

  private static Adapter adapterOf(Model model) {
    return model.kernelAdapter("an activity's operation");
  }
}
