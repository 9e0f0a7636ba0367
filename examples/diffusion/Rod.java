import genDevs.modeling.IODevs;
import simView.ViewableDigraph;

/** A cold rod of cells, with a heater at its left end and ice at its right. */
public class Rod extends ViewableDigraph {
  private static final int WATCHED_CELL = 5;

  public Rod() {
    this(1000);
  }

  public Rod(int cells) {
    this(cells, 2);
  }

  public Rod(int cells, int cycles) {
    super("rod");
    if (cells < WATCHED_CELL) {
      throw new IllegalArgumentException("A rod needs at least " + WATCHED_CELL + " cells.");
    }
    Heater heater = new Heater(cycles);
    add(heater);

    IODevs previous = heater;
    for (int number = 1; number <= cells; number++) {
      Cell cell = new Cell("cell" + number);
      add(cell);
      addCoupling(previous, "out", cell, "left");
      if (previous != heater) {
        addCoupling(cell, "out", previous, "right");
      }
      if (number == WATCHED_CELL) {
        addCoupling(cell, "out", heater, "reading");
      }
      previous = cell;
    }
  }
}
