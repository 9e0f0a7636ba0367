package twoDCellSpace;

import GenCol.Pair;
import genDevs.modeling.IODevs;
import java.util.HashMap;
import java.util.Map;
import simView.ViewableComponent;
import simView.ViewableDigraph;

/** A grid of cells. Its edges do not wrap round. */
public class TwoDimCellSpace extends ViewableDigraph {
  public int numCells;
  public int xDimCellspace;
  public int yDimCellspace;
  private final Map<Long, Cell> cells = new HashMap<>();

  public TwoDimCellSpace(String name, int width, int height) {
    super(name);
    xDimCellspace = width;
    yDimCellspace = height;
    numCells = width * height;
  }

  @Override
  public void add(IODevs component) {
    super.add(component);
    if (component instanceof Cell cell) {
      cells.putIfAbsent(key(cell.getXcoord(), cell.getYcoord()), cell);
    }
  }

  public void addCell(Cell cell) {
    addCell(cell, xDimCellspace, yDimCellspace);
  }

  public void addCell(Cell cell, int width, int height) {
    cell.setTwoDimSpaceSize(width, height);
    add(cell);
  }

  /** The cell at that place, or null. */
  public Cell withId(int x, int y) {
    return cells.get(key(x, y));
  }

  public Cell withId(Pair id) {
    return withId((Integer) id.getKey(), (Integer) id.getValue());
  }

  /** The cell at that distance, or null. */
  public Cell neighborOf(Cell cell, int dx, int dy) {
    return withId(cell.getXcoord() + dx, cell.getYcoord() + dy);
  }

  /** Couples each cell's outN to the inS of the cell north of it, and so on in all directions. */
  public void doNeighborToNeighborCoupling() {
    for (Object child : getComponents()) {
      if (child instanceof Cell cell) {
        for (Heading heading : Heading.values()) {
          Cell neighbour = neighborOf(cell, heading.dx, heading.dy);
          if (neighbour != null) {
            addCoupling(cell, heading.output, neighbour, heading.opposite().input);
          }
        }
      }
    }
  }

  /** Hides the children added so far from a viewer. */
  public void hideAll() {
    for (Object child : getComponents()) {
      if (child instanceof ViewableComponent viewable) {
        viewable.setHidden(true);
      }
    }
  }

  /** Multiplied to mix the bits: a Long hashes to the XOR of its halves, which would be x ^ y. */
  private static long key(int x, int y) {
    return (((long) x << 32) + y) * 0x9E3779B97F4A7C15L;
  }
}
