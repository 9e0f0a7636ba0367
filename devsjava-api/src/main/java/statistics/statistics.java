package statistics;

import static util.doubleFormat.niceDouble;

import GenCol.entity;
import devsoa.api.AddedField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Collects numbers and describes them. */
public class statistics extends entity {
  /** How many classes {@link #distribution} has. Models assign it. */
  public static int numClasses = 10;

  private final List<Double> samples = new ArrayList<>();

  /** The numbers as they were at the last call of {@link #toArray}. */
  @AddedField protected double[] numbers;

  public statistics() {}

  public statistics(double[] numbers) {
    this.numbers = numbers;
    Arrays.stream(numbers).forEach(samples::add);
  }

  public void add(double sample) {
    samples.add(sample);
  }

  public int size() {
    return samples.size();
  }

  /** Fills {@link #numbers}. The figures do not depend on this call, as they do in DEVSJAVA. */
  public void toArray() {
    numbers = samples.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public double average() {
    return summary().getAverage();
  }

  /** The standard deviation of the numbers themselves, with n as the divisor. */
  public double std() {
    return Math.sqrt(variance());
  }

  /** The variance of the numbers themselves, with n as the divisor. */
  public double variance() {
    double mean = average();
    return samples.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElse(0);
  }

  public double avgOfSquares() {
    return samples.stream().mapToDouble(x -> x * x).average().orElse(0);
  }

  public double getMax() {
    return summary().getMax();
  }

  public double getMin() {
    return summary().getMin();
  }

  /**
   * Counts the numbers in classes of equal width, at the indices 1 to {@code classes}. The first
   * class also takes what is below {@code lo}. As in the original, the last element grows by one
   * for each class that a number of {@code hi} or more has missed.
   */
  public double[] partition(double lo, double hi, int classes) {
    double[] counts = new double[classes + 2];
    for (double sample : samples) {
      int index = 1;
      while (index <= classes && isPastClass(sample, lo + index * (hi - lo) / classes)) {
        index++;
      }
      if (index <= classes) {
        counts[index]++;
      }
      if (sample >= hi) {
        counts[classes + 1] += index - 1;
      }
    }
    return counts;
  }

  /** Whether a number belongs to a later class than the class with that upper edge. */
  protected boolean isPastClass(double sample, double upperEdge) {
    return sample > upperEdge;
  }

  /** Lists the values with their indices, in the original's format. */
  public String toString(double[] values) {
    StringBuilder text = new StringBuilder("{");
    for (int i = 0; i < values.length; i++) {
      text.append('(').append(i).append(": ").append(values[i]).append("), ");
    }
    return text + ")}";
  }

  /**
   * The share of the numbers in each class from the least number to the greatest, in the original's
   * format. It is one space if no two numbers differ.
   */
  public String distribution() {
    double lo = getMin();
    double hi = getMax();
    if (lo >= hi) {
      return " ";
    }
    double[] counts = partition(lo, hi, numClasses);
    double width = (hi - lo) / numClasses;
    StringBuilder text = new StringBuilder("\n{");
    for (int i = 1; i <= numClasses; i++) {
      text.append(" [" + niceDouble(lo + (i - 1) * width) + "->" + niceDouble(lo + i * width))
          .append("]=" + niceDouble(counts[i] / size()) + "\n");
    }
    return text + ")}";
  }

  private DoubleSummaryStatistics summary() {
    return samples.stream().mapToDouble(Double::doubleValue).summaryStatistics();
  }
}
