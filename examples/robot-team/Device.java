import genDevs.modeling.ActivityInterface;

/** A motor or the sensors, real or simulated. The controller knows no more of them than this. */
public interface Device extends ActivityInterface {
  /**
   * A motor makes the move and then returns "done". The sensors are told of the move just made, and
   * return a {@link Sight}.
   *
   * @param move "forward" by one cell, "right" by a quarter turn, or "stay"
   */
  void perform(String move);
}
