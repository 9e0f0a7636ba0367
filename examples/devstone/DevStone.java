import java.util.ArrayList;
import java.util.List;
import simView.ViewableDigraph;

/** The benchmark model with its driver. */
public class DevStone extends ViewableDigraph {
  public DevStone() {
    this("HI", 10, 10);
  }

  public DevStone(String kind, int width, int depth) {
    super("devstone");
    if (width < 1 || depth < 1) {
      throw new IllegalArgumentException("Width and depth must be at least 1.");
    }
    Kind shape = Kind.named(kind);
    List<Stone> stones = new ArrayList<>();
    Level level = new Level(stones);
    for (int built = 1; built < depth; built++) {
      level = new Level(shape, width, level, stones);
    }
    Driver driver = new Driver(shape + " " + width + "x" + depth, stones);
    add(driver);
    add(level);
    addCoupling(driver, "out", level, "in");
    addCoupling(driver, "out", level, "in2");
  }
}
