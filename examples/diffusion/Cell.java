import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * A piece of the rod. Its temperature moves towards the mean of its neighbours', at a speed equal
 * to the difference, and it tells them only when it has moved by a whole quantum.
 */
public class Cell extends ViewableAtomic {
  /** A power of two, so that sums of quanta are exact. */
  private static final double QUANTUM = 0.125;

  private double left;
  private double right;
  private double announced;
  private double temperature;
  private double speed;

  public Cell(String name) {
    super(name);
    addInport("left");
    addInport("right");
    addOutport("out");
  }

  @Override
  public void initialize() {
    left = 0;
    right = 0;
    announced = 0;
    temperature = 0;
    schedule();
  }

  @Override
  public void deltext(double e, message x) {
    temperature += speed * e;
    if (somethingOnPort(x, "left")) {
      left = getRealValueOnPort(x, "left");
    }
    if (somethingOnPort(x, "right")) {
      right = getRealValueOnPort(x, "right");
    }
    schedule();
  }

  @Override
  public message out() {
    return outputRealOnPort(nextLevel(), "out");
  }

  @Override
  public void deltint() {
    announced = nextLevel();
    temperature = announced;
    schedule();
  }

  private double nextLevel() {
    return announced + Math.copySign(QUANTUM, speed);
  }

  private void schedule() {
    speed = (left + right) / 2 - announced;
    if (Math.abs(speed) <= QUANTUM / 2) { // The next level would be no nearer to the mean.
      speed = 0;
      passivate();
    } else {
      holdIn(speed > 0 ? "warming" : "cooling", Math.max(0, (nextLevel() - temperature) / speed));
    }
  }
}
