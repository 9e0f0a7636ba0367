package twoDCellSpace;

import GenCol.Pair;
import genDevs.modeling.IODevs;

/** A model with a place on a grid. */
public interface Cell extends IODevs {
  Pair getId();

  int getXcoord();

  int getYcoord();

  /** Tells the cell how large its space is. */
  void setTwoDimSpaceSize(int width, int height);
}
