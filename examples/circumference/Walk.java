import GenCol.entity;
import genDevs.modeling.message;
import genDevs.modeling.simActivity;
import simView.ViewableAtomic;

/**
 * A nested simulation: someone walks round the circle from corner to corner, at a metre a second.
 * The walk takes ten minutes of its own time, and a moment of ours.
 */
public class Walk extends simActivity {
  private final Request request;
  private final int degrees;

  public Walk(Request request, int degrees) {
    super("walk", 0.05, new Walker(360 / degrees, Estimate.chord(request, degrees)));
    this.request = request;
    this.degrees = degrees;
  }

  @Override
  protected entity resultOf(message outputs) {
    double metres = 0;
    for (int i = 0; i < outputs.getLength(); i++) {
      metres += Double.parseDouble(outputs.getValOnPort("walked", i).getName());
    }
    return new Estimate(request, degrees, metres);
  }

  private static final class Walker extends ViewableAtomic {
    private final double side;
    private int sidesLeft;

    Walker(int sides, double side) {
      super("walker");
      this.sidesLeft = sides;
      this.side = side;
      addOutport("walked");
    }

    @Override
    public void initialize() {
      holdIn("walking", side);
    }

    @Override
    public message out() {
      return outputRealOnPort(side, "walked");
    }

    @Override
    public void deltint() {
      holdIn("walking", --sidesLeft > 0 ? side : INFINITY);
    }
  }
}
