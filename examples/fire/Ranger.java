import genDevs.modeling.message;
import java.util.Arrays;
import simView.ViewableAtomic;

/** Keeps a map of the fire, and prints it once nothing burns any more. */
public class Ranger extends ViewableAtomic {
  private final int size;
  private char[][] map;
  private int ignited;
  private int burning;

  public Ranger(int size) {
    super("ranger");
    this.size = size;
    addInport("state");
  }

  @Override
  public void initialize() {
    map = new char[size][size];
    for (char[] row : map) {
      Arrays.fill(row, '.');
    }
    ignited = 0;
    burning = 0;
    passivateIn("watching");
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      Stand.Sighting cell = (Stand.Sighting) x.getValOnPort("state", i);
      if (cell.eq("burning")) {
        ignited++;
        burning++;
      } else {
        burning--;
        map[cell.y][cell.x] = cell.eq("burned") ? '#' : '+';
      }
    }
    holdIn("watching", burning == 0 ? 0 : INFINITY);
  }

  @Override
  public void deltint() {
    for (int y = size - 1; y >= 0; y--) {
      System.out.println(new String(map[y]));
    }
    System.out.printf(
        "The fire is out after %.1f minutes. It reached %d of %d cells.%n",
        getSimulationTime(), ignited, size * size);
    passivate();
  }
}
