import genDevs.modeling.message;
import simView.ViewableAtomic;

/** The virtual environment: a walled floor of cells, which knows where the robots are. */
public class Field extends ViewableAtomic {
  private static final int WIDTH = 8;
  private static final int HEIGHT = 5;

  private record Point(int x, int y) {}

  /** A heading counts quarter turns to the right from north. */
  private final int[] headings = {0, 0};

  private final Point[] places = {new Point(0, 2), new Point(6, 4)};
  private message sights;

  public Field() {
    super("field");
    for (int robot = 1; robot <= 2; robot++) {
      addInport("moved" + robot);
      addOutport("sight" + robot);
    }
  }

  @Override
  public void initialize() {
    deltint();
  }

  @Override
  public void deltext(double e, message x) {
    for (int robot = 0; robot < 2; robot++) {
      if (somethingOnPort(x, "moved" + (robot + 1))) {
        move(robot, getNameOnPort(x, "moved" + (robot + 1)));
        sights.add(makeContent("sight" + (robot + 1), sightOf(robot)));
      }
    }
    holdIn("answering", 0);
  }

  @Override
  public message out() {
    return sights;
  }

  @Override
  public void deltint() {
    sights = new message();
    passivate();
  }

  private void move(int robot, String move) {
    if (move.equals("right")) {
      headings[robot]++;
    } else if (move.equals("forward") && freeCells(robot, Sight.AHEAD) > 0) {
      places[robot] = next(places[robot], headings[robot]);
    }
  }

  private Sight sightOf(int robot) {
    String[] distances = new String[4];
    for (int side = 0; side < 4; side++) {
      distances[side] = String.valueOf(freeCells(robot, side));
    }
    return new Sight(String.join(" ", distances));
  }

  private int freeCells(int robot, int side) {
    int free = 0;
    Point cell = next(places[robot], headings[robot] + side);
    while (cell.x >= 0
        && cell.x < WIDTH
        && cell.y >= 0
        && cell.y < HEIGHT
        && !cell.equals(places[1 - robot])) {
      free++;
      cell = next(cell, headings[robot] + side);
    }
    return free;
  }

  private static Point next(Point cell, int heading) {
    return switch (heading % 4) {
      case 0 -> new Point(cell.x, cell.y + 1);
      case 1 -> new Point(cell.x + 1, cell.y);
      case 2 -> new Point(cell.x, cell.y - 1);
      default -> new Point(cell.x - 1, cell.y);
    };
  }
}
