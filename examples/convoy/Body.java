import GenCol.doubleEnt;
import GenCol.entity;
import genDevs.modeling.message;
import java.util.Random;
import simView.ViewableAtomic;

/**
 * The motor and sensor of one robot, and the truth about where it is. It also follows where the
 * robot would be without noise; the distance between the two is its formation error.
 */
public class Body extends ViewableAtomic {
  private static final double CENTIMETRES_A_SECOND = 50;
  private static final double RADIANS_A_SECOND = Math.PI;
  private static final double DISTANCE_NOISE = 0.08;
  private static final double ANGLE_NOISE = Math.toRadians(2);

  private final int place;
  private final double noise;
  private Random random;
  private Pose pose;
  private Pose ideal;
  private Pose front;
  private Move move;

  public Body(int place, double noise) {
    super("body");
    this.place = place;
    this.noise = noise;
    addInport("move");
    addInport("frontPose");
    addOutport("sensed");
    addOutport("pose");
    addOutport("error");
  }

  @Override
  public void initialize() {
    random = newRunRandom();
    pose = new Pose(-place * Move.STEP, 0, 0);
    ideal = pose;
    front = pose.driven(Move.STEP);
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (getEntityOnPort(x, "frontPose") instanceof Pose seen) {
      front = seen;
    }
    if (getEntityOnPort(x, "move") instanceof Move next) {
      move = next;
      double distance = move.distance * (1 + error(DISTANCE_NOISE));
      double turn = move.turn + error(ANGLE_NOISE);
      if (move.eq("step")) {
        pose = pose.driven(distance).turned(turn);
        ideal = ideal.driven(move.distance).turned(move.turn);
      } else {
        pose = pose.turned(turn).driven(distance);
      }
      holdIn(
          "moving", Math.abs(distance) / CENTIMETRES_A_SECOND + Math.abs(turn) / RADIANS_A_SECOND);
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("sensed", new Echo(pose.distanceTo(front), pose.bearingOf(front))));
    if (move.endsStep) {
      output.add(makeContent("pose", pose));
      output.add(makeContent("error", new Deviation(place, pose.distanceTo(ideal))));
    }
    return output;
  }

  @Override
  public void deltint() {
    passivate();
  }

  private double error(double most) {
    return noise * most * (2 * random.nextDouble() - 1);
  }

  /** Where the sensor finds the robot in front. */
  static final class Echo extends entity {
    final double range;
    final double bearing;

    Echo(double range, double bearing) {
      super(Math.round(range) + " cm");
      this.range = range;
      this.bearing = bearing;
    }
  }

  /** A robot's formation error at the end of a step, in centimetres. */
  static final class Deviation extends doubleEnt {
    final int place;

    Deviation(int place, double centimetres) {
      super(centimetres);
      this.place = place;
    }
  }
}
