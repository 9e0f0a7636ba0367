package genDevs.simulation.realTime;

import devsoa.api.Model;
import devsoa.api.Runner;
import devsoa.api.standalone.RealTimeRunner;
import genDevs.modeling.coupledDevs;
import genDevs.simulation.coordinator;

/** Simulates a coupled model in real time, at a scale that can be changed at any moment. */
public class TunableCoordinator extends coordinator {
  private double timeScale = 1;
  private RealTimeRunner session;

  public TunableCoordinator(coupledDevs simulated) {
    super(simulated);
  }

  /** Wall seconds per unit of model time; 0 is as fast as possible. */
  public void setTimeScale(double timeScale) {
    this.timeScale = timeScale;
    if (session != null) {
      session.setTimeScale(timeScale);
    }
  }

  public double getTimeScale() {
    return timeScale;
  }

  /** Waits until the simulation has reached its limit, or the model is passive. */
  public void awaitEnd() throws InterruptedException {
    ((RealTimeRunner) runner()).awaitEnd();
  }

  /** Ends the simulation, its activities and its drivers permanently. */
  public void stopSimulate() throws InterruptedException {
    ((RealTimeRunner) runner()).stop();
  }

  @Override
  protected Runner newRunner(Model root) {
    session = new RealTimeRunner(root, timeScale);
    return session;
  }
}
