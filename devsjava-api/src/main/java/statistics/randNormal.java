package statistics;

/** Samples {@link rand#normal}, by default with mean 0 and deviation 1. */
public class randNormal extends rand {
  protected final double mean;
  protected final double sd;

  public randNormal() {
    this(1);
  }

  public randNormal(long seed) {
    this(seed, 0, 1);
  }

  public randNormal(long seed, double mean, double sd) {
    super(seed);
    this.mean = mean;
    this.sd = sd;
  }

  @Override
  public double sample() {
    return normal(mean, sd);
  }
}
