import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/** Emits some values each unit of time, named by the round or by this machine's clock. */
class Ticker extends ViewableAtomic {
  private final int rounds;
  private final int values;
  private final boolean stamps;
  private int round;

  Ticker(String name, int rounds, int values, boolean stamps) {
    super(name);
    this.rounds = rounds;
    this.values = values;
    this.stamps = stamps;
    addOutport("out");
  }

  @Override
  public void initialize() {
    holdIn("active", 1);
  }

  @Override
  public message out() {
    message output = new message();
    for (int i = 0; i < values; i++) {
      output.add(makeContent("out", new entity(Long.toString(stamps ? System.nanoTime() : round))));
    }
    return output;
  }

  @Override
  public void deltint() {
    if (++round == rounds) {
      passivate();
    }
  }
}
