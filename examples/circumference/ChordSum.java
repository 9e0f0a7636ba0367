import GenCol.entity;
import genDevs.modeling.activity;
import java.util.concurrent.ThreadLocalRandom;

/** A real computation: it adds up chords, and waits for each as if a slow service gave it. */
public class ChordSum extends activity {
  private static final double MEAN_WAIT = 0.005;

  private final Request request;
  private final int degrees;

  public ChordSum(Request request, int degrees) {
    super("chord sum", 360 / degrees * MEAN_WAIT);
    this.request = request;
    this.degrees = degrees;
  }

  /** In real time. */
  @Override
  public void run() {
    double sum = 0;
    try {
      for (int angle = 0; angle < 360; angle += degrees) {
        sleepModelTime(MEAN_WAIT * ThreadLocalRandom.current().nextDouble(0.5, 1.5));
        sum += Estimate.chord(request, degrees);
      }
      returnTheResult(new Estimate(request, degrees, sum));
    } catch (InterruptedException killedAtDeadline) {
      interrupt();
    }
  }

  /** In logical time, where the run draws the duration. */
  @Override
  public entity computeResult() {
    return new Estimate(request, degrees, 360 / degrees * Estimate.chord(request, degrees));
  }
}
