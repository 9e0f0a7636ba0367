import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Lightning at the start, and rain later. */
public class Weather extends ViewableAtomic {
  private final double rainTime;

  public Weather(double rainTime) {
    super("weather");
    this.rainTime = rainTime;
    addOutport("lightning");
    addOutport("rain");
  }

  @Override
  public void initialize() {
    holdIn("lightning", 0);
  }

  @Override
  public message out() {
    return outputNameOnPort(phase, phase);
  }

  @Override
  public void deltint() {
    if (phaseIs("lightning")) {
      holdIn("rain", rainTime);
    } else {
      passivate();
    }
  }
}
