import GenCol.entity;

/** The free cells ahead of a robot, to its right, behind it and to its left, as in "3 0 2 4". */
public class Sight extends entity {
  static final int AHEAD = 0;
  static final int RIGHT = 1;
  static final int BEHIND = 2;

  public Sight(String distances) {
    super(distances);
  }

  int distance(int side) {
    return Integer.parseInt(getName().split(" ")[side]);
  }
}
