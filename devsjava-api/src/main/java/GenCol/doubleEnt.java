package GenCol;

/** A real number, named by its text. Numbers within 1e-7 of each other are equal. */
public class doubleEnt extends entity {
  private static final double TOLERANCE = 1e-7;

  private double v;

  public doubleEnt(double value) {
    v = value;
  }

  public double getv() {
    return v;
  }

  public void setv(double value) {
    v = value;
  }

  public boolean greaterThan(entity other) {
    return v > ((doubleEnt) other).getv();
  }

  public boolean equal(entity other) {
    return equals(other);
  }

  public entity copy() {
    return new doubleEnt(v);
  }

  @Override
  public String getName() {
    return Double.toString(v);
  }

  @Override
  public void print() {
    System.out.print(v);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof doubleEnt that && (v == that.v || Math.abs(v - that.v) < TOLERANCE);
  }
}
