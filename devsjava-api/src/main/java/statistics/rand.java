package statistics;

import GenCol.entity;
import java.util.Random;

/** Random draws. A seed gives the same numbers as in DEVSJAVA, whose quirks are therefore kept. */
public class rand extends entity {
  private final Random source;

  public rand() {
    this(1);
  }

  public rand(long seed) {
    source = new Random(seed);
  }

  /** Uniform from 0 to 1. Subclasses draw from their own distribution. */
  public double sample() {
    return source.nextDouble();
  }

  public double uniform(double hi) {
    return uniform(0, hi);
  }

  public double uniform(double lo, double hi) {
    return source.nextDouble() * (hi - lo) + lo;
  }

  public int iuniform(int hi) {
    return iuniform(0, hi);
  }

  /** A uniform draw rounded to a whole number: both ends occur, at half weight. */
  public int iuniform(int lo, int hi) {
    return (int) Math.rint(uniform(lo, hi));
  }

  public double expon(double mean) {
    return -mean * Math.log(source.nextDouble());
  }

  /** Not a true normal: it feeds one uniform draw to both places of the Box-Muller formula. */
  public double normal1() {
    double u = source.nextDouble();
    return Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * u);
  }

  /** Not a true normal; see {@link #normal1}. */
  public double normal(double mean, double sd) {
    return mean + sd * normal1();
  }

  /** Draws from {@link #normal} until the result is positive. */
  public double posNormal(double mean, double sd) {
    double draw;
    do {
      draw = normal(mean, sd);
    } while (draw <= 0);
    return draw;
  }

  public double pareto(double location, double shape) {
    return location * Math.pow(source.nextDouble(), -1 / shape);
  }

  /** Ten to the power of a draw from {@link #normal}. */
  public double lognormal(double mean, double sd) {
    return Math.pow(10, normal(mean, sd));
  }
}
