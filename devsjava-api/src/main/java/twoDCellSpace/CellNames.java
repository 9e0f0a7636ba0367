package twoDCellSpace;

import GenCol.Pair;

/** How DEVSJAVA names a cell. The other dialect has its own version of this class. */
final class CellNames {
  private CellNames() {}

  static String of(int x, int y) {
    return "Cell_" + new Pair<>(x, y);
  }
}
