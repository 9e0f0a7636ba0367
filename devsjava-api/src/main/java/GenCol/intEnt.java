package GenCol;

/** A whole number, named by its text. */
public class intEnt extends entity {
  private int v;

  public intEnt(int value) {
    v = value;
  }

  public int getv() {
    return v;
  }

  public void setv(int value) {
    v = value;
  }

  public boolean greaterThan(entity other) {
    return v > ((intEnt) other).getv();
  }

  public boolean equal(entity other) {
    return equals(other);
  }

  public entity copy() {
    return new intEnt(v);
  }

  @Override
  public String getName() {
    return Integer.toString(v);
  }

  @Override
  public void print() {
    System.out.print(v);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof intEnt that && v == that.v;
  }
}
