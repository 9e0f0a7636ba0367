package oneDCellSpace;

import genDevs.modeling.IODevs;
import simView.ViewableComponent;
import simView.ViewableDigraph;

/** A row of cells. Its ends do not wrap round. */
public class oneDimCellSpace extends ViewableDigraph {
  public int numCells;

  public oneDimCellSpace(String name) {
    super(name);
  }

  public oneDimCellSpace(String name, int numCells) {
    super(name);
    this.numCells = numCells;
  }

  /** Adds a cell, unless its place is taken. */
  public void addCell(int id, oneDimCell cell) {
    if (withId(id) == null) {
      add(cell);
    }
  }

  /** The cell of that number, or null. */
  public oneDimCell withId(int id) {
    return (oneDimCell) withName(oneDimCell.nameOf(id));
  }

  /** Couples each cell to the one at that distance. */
  public void doNeighborCoupling(int distance, String fromPort, String toPort) {
    for (Object child : getComponents()) {
      IODevs neighbour = child instanceof oneDimCell cell ? withId(cell.id + distance) : null;
      if (neighbour != null) {
        addCoupling((IODevs) child, fromPort, neighbour, toPort);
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
}
