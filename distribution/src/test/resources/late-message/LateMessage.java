import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;
import simView.ViewableDigraph;

/**
 * In real time on two servers, the sender's messages are late: it takes far longer for each output
 * than the receiver waits. If {@code fail} is set, the receiver throws at its first input.
 */
public class LateMessage extends ViewableDigraph {
  public LateMessage(boolean fail) {
    super("root");
    Counter sender = new Counter("sender", 250, false);
    Counter receiver = new Counter("receiver", 0, fail);
    add(sender);
    add(receiver);
    addCoupling(sender, "out", receiver, "in");
  }

  /** Emits at times 1 to 4. */
  static class Counter extends ViewableAtomic {
    private final int outputMillis;
    private final boolean fail;
    private int emitted;

    Counter(String name, int outputMillis, boolean fail) {
      super(name);
      this.outputMillis = outputMillis;
      this.fail = fail;
      addInport("in");
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("active", 1);
    }

    @Override
    public message out() {
      try {
        Thread.sleep(outputMillis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      message output = new message();
      output.add(makeContent("out", new entity("value")));
      return output;
    }

    @Override
    public void deltint() {
      holdIn("active", ++emitted < 4 ? 1 : INFINITY);
    }

    @Override
    public void deltext(double elapsed, message input) {
      if (fail) {
        throw new IllegalStateException("The model was told to fail");
      }
      Continue(elapsed);
    }
  }
}
