import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import simView.ViewableAtomic;

/**
 * Has robot 1 wander and robot 2 watch, and compares what they see. When robot 2 measures on one
 * side the distance that robot 1 has ahead, they may face each other, or just two walls. If both
 * distances then shrink together twice, the manager couples the robots to each other and steps
 * back.
 */
public class Manager extends ViewableAtomic {
  private static final int MATCHES_NEEDED = 3;

  private final int[] matches = new int[4];
  private final List<String> results = new ArrayList<>();
  private int moves;
  private int ahead;
  private int aheadBefore;
  private message order;

  public Manager() {
    super("manager");
    for (int robot = 1; robot <= 2; robot++) {
      addInport("sight" + robot);
      addInport("report" + robot);
      addOutport("order" + robot);
    }
  }

  @Override
  public void initialize() {
    give(1, "look");
  }

  @Override
  public void deltext(double e, message x) {
    if (getEntityOnPort(x, "sight1") instanceof Sight sight) {
      aheadBefore = ahead;
      ahead = sight.distance(Sight.AHEAD);
      give(2, "look");
    } else if (getEntityOnPort(x, "sight2") instanceof Sight sight) {
      compare(sight);
    }
    for (int robot = 1; robot <= 2; robot++) {
      for (int i = 0; i < x.getLength(); i++) {
        if (messageOnPort(x, "report" + robot, i)) {
          hear(robot, x.getValOnPort("report" + robot, i).getName());
        }
      }
    }
  }

  @Override
  public message out() {
    return order;
  }

  @Override
  public void deltint() {
    passivate();
  }

  private void compare(Sight watcher) {
    for (int side = 0; side < 4; side++) {
      int before = ahead == aheadBefore - 1 ? matches[side] : 0;
      matches[side] = watcher.distance(side) == ahead ? before + 1 : 0;
      if (matches[side] == MATCHES_NEEDED) {
        System.out.println("the robots see each other after " + moves + " moves");
        addCoupling("robot1", "toPartner", "robot2", "fromPartner");
        addCoupling("robot2", "toPartner", "robot1", "fromPartner");
        give(2, "lead " + Math.floorMod(side - Sight.BEHIND, 4));
        return;
      }
    }
    moves++;
    give(1, "wander");
  }

  private void hear(int robot, String report) {
    String name = "robot" + robot;
    if (report.equals("leads") || report.equals("follows")) {
      removeCoupling("manager", "order" + robot, name, "order");
      removeCoupling(name, "sight", "manager", "sight" + robot);
    }
    results.add(name + " " + report);
    if (results.size() == 2) { // Both have reported, in whichever order the radio brought it.
      results.stream().sorted().forEach(System.out::println);
      results.clear();
    }
  }

  private void give(int robot, String what) {
    order = outputNameOnPort(what, "order" + robot);
    holdIn("ordering", 0);
  }
}
