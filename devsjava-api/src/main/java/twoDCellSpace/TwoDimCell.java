package twoDCellSpace;

import GenCol.Pair;
import java.util.List;
import simView.ViewableAtomic;
import statistics.rand;

/** A cell with an input and an output port for each neighbour: inN, outN, inNE, outNE and so on. */
public abstract class TwoDimCell extends ViewableAtomic implements Cell {
  protected int xcoord;
  protected int ycoord;
  protected int xDimCellspace;
  protected int yDimCellspace;

  /** The position for plots, measured from the middle of the space. */
  protected double x_pos;

  protected double y_pos;

  /** The last pair received, for subclasses to set; the API does not use it. */
  protected Pair inpair;

  /** A generator for subclasses; the API does not use it. */
  protected rand r;

  public TwoDimCell() {
    this(0, 0);
  }

  public TwoDimCell(Pair id) {
    this((Integer) id.getKey(), (Integer) id.getValue());
  }

  public TwoDimCell(int xcoord, int ycoord) {
    super(CellNames.of(xcoord, ycoord));
    this.xcoord = xcoord;
    this.ycoord = ycoord;
    for (Heading heading : Heading.values()) {
      addInport(heading.input);
      addOutport(heading.output);
    }
  }

  @Override
  public void initialize() {
    passivate();
  }

  /** Unlike other atomic models, a cell passivates by default. */
  @Override
  public void deltint() {
    passivate();
  }

  @Override
  public Pair getId() {
    return new Pair<>(xcoord, ycoord);
  }

  @Override
  public int getXcoord() {
    return xcoord;
  }

  @Override
  public int getYcoord() {
    return ycoord;
  }

  /** The width of the space. */
  public int getWidth() {
    return xDimCellspace;
  }

  /** The height of the space. */
  public int getHeight() {
    return yDimCellspace;
  }

  @Override
  public void setTwoDimSpaceSize(int width, int height) {
    xDimCellspace = width;
    yDimCellspace = height;
    setPos();
  }

  @Override
  protected final List<Integer> kernelCoordinates() {
    return List.of(xcoord, ycoord);
  }

  public void setPos() {
    x_pos = xcoord - xDimCellspace / 2;
    y_pos = ycoord - yDimCellspace / 2;
  }

  /** The phase of the cell at that place, read directly and not through a port. */
  public String getNeighborPhase(int x, int y) {
    if (getParent() instanceof TwoDimCellSpace space
        && space.withId(x, y) instanceof TwoDimCell other) {
      return other.getPhase();
    }
    throw new IllegalArgumentException("There is no cell " + x + ", " + y + " in this space.");
  }
}
