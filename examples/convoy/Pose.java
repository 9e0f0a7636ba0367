import GenCol.entity;

/** A place and a heading. It never changes, so it is safe to send. */
public class Pose extends entity {
  final double x;
  final double y;
  final double heading;

  public Pose(double x, double y, double heading) {
    super(Math.round(x) + "," + Math.round(y));
    this.x = x;
    this.y = y;
    this.heading = heading;
  }

  Pose driven(double distance) {
    return new Pose(
        x + distance * StrictMath.cos(heading), y + distance * StrictMath.sin(heading), heading);
  }

  Pose turned(double angle) {
    return new Pose(x, y, heading + angle);
  }

  double distanceTo(Pose other) {
    return StrictMath.hypot(other.x - x, other.y - y);
  }

  double bearingOf(Pose other) {
    return Math.IEEEremainder(StrictMath.atan2(other.y - y, other.x - x) - heading, 2 * Math.PI);
  }
}
