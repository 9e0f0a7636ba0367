package statistics;

import GenCol.entity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Collects numbers and describes them. */
public class statistics extends entity {
  /** How many classes {@link #distribution} has. Models assign it. */
  public static int numClasses = 10;

  private final List<Double> samples = new ArrayList<>();

  public void add(double sample) {
    samples.add(sample);
  }

  public int size() {
    return samples.size();
  }

  /** Does nothing: DEVSJAVA needs this call before the figures are read, and devsoa does not. */
  public void toArray() {}

  public double average() {
    return summary().getAverage();
  }

  /** The standard deviation of the numbers themselves, with n as the divisor. */
  public double std() {
    double mean = average();
    return Math.sqrt(
        samples.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElse(0));
  }

  /** The counts in classes of equal width from the least number to the greatest. */
  public String distribution() {
    DoubleSummaryStatistics summary = summary();
    double range = summary.getMax() - summary.getMin();
    int[] counts = new int[Math.max(numClasses, 1)];
    for (double sample : samples) {
      int index = range > 0 ? (int) ((sample - summary.getMin()) / range * counts.length) : 0;
      counts[Math.min(index, counts.length - 1)]++;
    }
    return Arrays.toString(counts);
  }

  private DoubleSummaryStatistics summary() {
    return samples.stream().mapToDouble(Double::doubleValue).summaryStatistics();
  }
}
