/** The eight ways that fire can leave a cell, anticlockwise from the east. */
enum Way {
  E,
  NE,
  N,
  NW,
  W,
  SW,
  S,
  SE;

  private static final double CELL_METRES = 15;
  private static final double CALM_METRES_A_MINUTE = 2;

  String port() {
    return "out" + name();
  }

  /**
   * The minutes to the neighbour's centre. In wind the front is an ellipse, drawn out eastwards.
   */
  double minutes(double wind) {
    double metres = CELL_METRES * (ordinal() % 2 == 0 ? 1 : Math.sqrt(2));
    double lengthToBreadth = 1 + wind / 10;
    double eccentricity = Math.sqrt(1 - 1 / (lengthToBreadth * lengthToBreadth));
    double headSpeed = CALM_METRES_A_MINUTE * (1 + wind / 2);
    double cosine = StrictMath.cos(ordinal() * Math.PI / 4);
    return metres / (headSpeed * (1 - eccentricity) / (1 - eccentricity * cosine));
  }
}
