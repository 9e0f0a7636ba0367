import genDevs.modeling.message;
import java.util.Arrays;
import simView.ViewableAtomic;

/** Gives the followers' mean formation error for each step, once the last robot has made it. */
public class Surveyor extends ViewableAtomic {
  private final int robots;
  private final int steps;
  private double[][] errors;
  private int[] stepsMade;
  private int reported;

  public Surveyor(int robots, int steps) {
    super("surveyor");
    this.robots = robots;
    this.steps = steps;
    addInport("error");
    addOutport("error");
  }

  @Override
  public void initialize() {
    errors = new double[steps][robots];
    stepsMade = new int[robots];
    reported = 0;
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      Body.Deviation error = (Body.Deviation) x.getValOnPort("error", i);
      errors[stepsMade[error.place]++][error.place] = error.getv();
    }
    reportWhenComplete();
  }

  @Override
  public message out() {
    return outputRealOnPort(mean(errors[reported]), "error");
  }

  @Override
  public void deltint() {
    double[] step = errors[reported++];
    if (reported % 10 == 0 || reported == steps) {
      System.out.printf(
          "step %d: formation error %.1f cm (first follower %.1f, last %.1f)%n",
          reported, mean(step), step[1], step[robots - 1]);
    }
    reportWhenComplete();
  }

  private void reportWhenComplete() {
    if (Arrays.stream(stepsMade).allMatch(made -> made > reported)) {
      holdIn("reporting", 0);
    } else {
      passivate();
    }
  }

  private double mean(double[] step) {
    return Arrays.stream(step, 1, robots).sum() / (robots - 1);
  }
}
