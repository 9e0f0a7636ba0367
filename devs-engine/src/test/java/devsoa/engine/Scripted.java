package devsoa.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An atomic for a test of one corner: it fires at given intervals and notes what it gets. */
public class Scripted implements Behaviour {
  public final List<String> got = new ArrayList<>();
  public Atomic self;
  public Context context;
  public Consumer<Outputs> output = outputs -> outputs.emit("out", self.name());
  public Runnable afterInternal = () -> {};
  public PortPolicy policy = PortPolicy.NONE;
  public double latest = Double.POSITIVE_INFINITY;
  private final double[] advances;
  private int fired;

  public Scripted(double... advances) {
    this.advances = advances;
  }

  public Atomic in(Coupled parent, String name) {
    self = new Atomic(name, null, this);
    parent.add(self);
    return self;
  }

  @Override
  public void attach(Atomic atomic, Context runContext) {
    self = atomic;
    context = runContext;
  }

  @Override
  public void initialize() {}

  @Override
  public double timeAdvance() {
    return fired < advances.length ? advances[fired] : Double.POSITIVE_INFINITY;
  }

  @Override
  public double latestTimeAdvance() {
    return latest;
  }

  @Override
  public PortPolicy policy(String outputPort) {
    return policy;
  }

  @Override
  public void output(Outputs outputs) {
    output.accept(outputs);
  }

  @Override
  public void internal() {
    fired++;
    afterInternal.run();
  }

  @Override
  public void external(double elapsed, Inputs inputs) {
    List<Object> values = new ArrayList<>();
    while (inputs.next()) {
      values.add(inputs.value());
    }
    got.add(context.now() + " " + values);
  }

  @Override
  public void confluent(double elapsed, Inputs inputs) {
    internal();
    external(elapsed, inputs);
  }
}
