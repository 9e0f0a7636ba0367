import twoDCellSpace.TwoDimCellSpace;

/** A square forest that catches fire a quarter of the way in from its western edge. */
public class Forest extends TwoDimCellSpace {
  public Forest() {
    this(30, 5, 40);
  }

  /** The wind blows from the west, in metres a second. The rain comes at a time in minutes. */
  public Forest(int size, double wind, double rainTime) {
    super("forest", size, size);
    if (size < 1 || !(wind >= 0)) {
      throw new IllegalArgumentException("A forest needs a size from 1 and a wind of 0 or more.");
    }
    Weather weather = new Weather(rainTime);
    Ranger ranger = new Ranger(size);
    add(weather);
    add(ranger);

    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        Stand stand = new Stand(x, y, wind);
        addCell(stand);
        addCoupling(weather, "rain", stand, "rain");
        addCoupling(stand, "state", ranger, "state");
        if (x == size / 4 && y == size / 2) {
          addCoupling(weather, "lightning", stand, "lightning");
        }
      }
    }
    doNeighborToNeighborCoupling();
  }
}
