package genDevs.modeling;

import GenCol.EntityInterface;
import GenCol.entity;
import devsoa.api.RunningModelClock;
import genDevs.simulation.CoupledSimulatorInterface;

/** The simulator as an activity sees it: the times of the activity's model, and its input. */
final class activitySimulator implements CoupledSimulatorInterface {
  private final RunningModelClock owner;
  private final activity started;

  activitySimulator(atomic owner, activity started) {
    this.owner = new RunningModelClock(owner);
    this.started = started;
  }

  @Override
  public double getTL() {
    return owner.now();
  }

  @Override
  public double getTN() {
    return owner.next();
  }

  @Override
  public double getCurrentTime() {
    return owner.currentTime();
  }

  @Override
  public void returnResultFromActivity(EntityInterface result) {
    started.deliverResult((entity) result);
  }
}
