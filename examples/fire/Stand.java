import GenCol.entity;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import twoDCellSpace.TwoDimCell;

/**
 * One cell of forest. It is unburned, burning or burned, and each of these may be wet. A burning
 * cell passes the fire to its neighbours one by one; a wet one neither catches fire nor passes it.
 */
public class Stand extends TwoDimCell {
  private static final double SMOULDERING_MINUTES = 5;

  private final double wind;
  private final List<Way> ways = new ArrayList<>();
  private double slowness;
  private double ignitedAt;

  public Stand(int x, int y, double wind) {
    super(x, y);
    this.wind = wind;
    addInport("lightning");
    addInport("rain");
    addOutport("state");
  }

  @Override
  public void initialize() {
    ways.clear();
    passivateIn("unburned");
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (somethingOnPort(x, "rain")) {
      ways.clear();
      boolean alight = phaseIs("burning") || phaseIs("igniting");
      holdIn(alight ? "burning-wet" : phase + "-wet", alight ? SMOULDERING_MINUTES : INFINITY);
    } else if (phaseIs("unburned")) {
      holdIn("igniting", 0);
    }
  }

  @Override
  public message out() {
    if (!ways.isEmpty()) {
      return outputNameOnPort("fire", ways.get(0).port());
    }
    String state = phaseIs("igniting") ? "burning" : phase.replace("burning", "burned");
    message output = new message();
    output.add(makeContent("state", new Sighting(xcoord, ycoord, state)));
    return output;
  }

  @Override
  public void deltint() {
    if (phaseIs("igniting")) {
      ignite();
    } else if (ways.isEmpty()) {
      passivateIn(phase.replace("burning", "burned"));
      return;
    } else {
      ways.remove(0);
    }
    if (ways.isEmpty()) {
      holdIn("burning", SMOULDERING_MINUTES);
    } else {
      double due = ignitedAt + slowness * ways.get(0).minutes(wind);
      holdIn("burning", Math.max(0, due - getSimulationTime()));
    }
  }

  private void ignite() {
    ignitedAt = getSimulationTime();
    slowness = 0.7 + 0.6 * newRunRandom().nextDouble(); // The fuel differs from cell to cell.
    ways.addAll(List.of(Way.values()));
    ways.sort(Comparator.comparingDouble(way -> way.minutes(wind)));
  }

  /** A cell's new state, as seen from the ranger's tower. */
  static final class Sighting extends entity {
    final int x;
    final int y;

    Sighting(int x, int y, String state) {
      super(state);
      this.x = x;
      this.y = y;
    }
  }
}
