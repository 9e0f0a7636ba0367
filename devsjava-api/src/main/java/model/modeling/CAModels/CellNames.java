package model.modeling.CAModels;

/** How DEVS-Suite names a cell. The other dialect has its own version of this class. */
final class CellNames {
  private CellNames() {}

  static String of(int x, int y) {
    return "Cell: " + x + ", " + y;
  }
}
