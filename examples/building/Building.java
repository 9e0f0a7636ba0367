import GenCol.entity;
import simView.ViewableDigraph;

/** A schedule, the control unit of each floor, and the rooms that these are tested against. */
public class Building extends ViewableDigraph {
  public Building() {
    this(2, 2);
  }

  public Building(int floors, int roomsOnFloor) {
    super("building");
    if (floors < 1 || roomsOnFloor < 1 || roomsOnFloor > 99) {
      throw new IllegalArgumentException("A building needs a floor or more, of 1 to 99 rooms.");
    }
    addInport("guest");
    addInport("fault");
    addTestInput("guest", new entity("102:25"));
    addTestInput("guest", new entity("102:auto"));
    addTestInput("fault", new entity("101:early"));
    addTestInput("fault", new entity("101:late"));
    addTestInput("fault", new entity("101:wrong"));

    Schedule schedule = new Schedule();
    add(schedule);
    for (int floor = 1; floor <= floors; floor++) {
      ControlUnit unit = new ControlUnit(floor, roomsOnFloor);
      add(unit);
      addCoupling(schedule, "setPoint", unit, "setPoint");
      addCoupling(schedule, "end", unit, "end");
      addCoupling(this, "guest", unit, "guest");
      for (int number = 100 * floor + 1; number <= 100 * floor + roomsOnFloor; number++) {
        Room room = new Room(number);
        add(room);
        addCoupling(unit, "command" + number, room, "command");
        addCoupling(room, "reading", unit, "reading" + number);
        addCoupling(schedule, "end", room, "end");
        addCoupling(this, "fault", room, "fault");
      }
    }
  }
}
