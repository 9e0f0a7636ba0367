import GenCol.entity;

/** A step drives and then turns; a correction turns and then drives. Angles are in radians. */
public class Move extends entity {
  /** The length of a step, and the distance between robots, in centimetres. */
  static final double STEP = 50;

  final double distance;
  final double turn;
  final boolean endsStep;

  private Move(String kind, double distance, double turn, boolean endsStep) {
    super(kind);
    this.distance = distance;
    this.turn = turn;
    this.endsStep = endsStep;
  }

  static Move step(double turn, boolean correctionFollows) {
    return new Move("step", STEP, turn, !correctionFollows);
  }

  static Move correction(double turn, double distance) {
    return new Move("correction", distance, turn, true);
  }
}
