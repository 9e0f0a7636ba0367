package oneDCellSpace;

import java.util.List;
import simView.ViewableAtomic;
import statistics.rand;

/** A cell in a row, named "cell_" and its number. */
public class oneDimCell extends ViewableAtomic {
  /** The length of the row, for {@link #drawPos}. Models assign it. */
  public static int numCells;

  protected int id;

  /** The position for plots, measured from the middle of the row. */
  protected double drawPos;

  /** A counter for subclasses; the API does not use it. */
  protected int numTransitions;

  /** A generator for subclasses; the API does not use it. */
  protected rand r;

  public oneDimCell() {
    this(0);
  }

  public oneDimCell(int id) {
    super(nameOf(id));
    this.id = id;
    addInport("in");
    addOutport("out");
  }

  static String nameOf(int id) {
    return "cell_" + id;
  }

  @Override
  public void initialize() {
    drawPos = id - numCells / 2;
    passivate();
  }

  @Override
  protected final List<Integer> kernelCoordinates() {
    return List.of(id);
  }

  public int getId() {
    return id;
  }

  /** Adds a cell at that distance while the model runs, unless there is one. */
  public void addNeighbor(int distance, oneDimCell cell) {
    if (!kernelAdapter("addNeighbor").structure().hasBrother(nameOf(id + distance))) {
      addModel(cell);
    }
  }

  /** Couples this cell to the one at that distance while the model runs. */
  public void addNeighborCoupling(int distance, String fromPort, String toPort) {
    addCoupling(getName(), fromPort, nameOf(id + distance), toPort);
  }
}
