import genDevs.modeling.message;
import simView.ViewableAtomic;

/** The layer above the protocol. It prints what it is given. */
public class Application extends ViewableAtomic {
  public Application() {
    super("application");
    addInport("data");
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      System.out.println("delivered " + x.getValOnPort("data", i));
    }
  }
}
