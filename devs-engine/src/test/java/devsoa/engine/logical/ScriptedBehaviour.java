package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Coupled;
import devsoa.engine.ModelContext;
import devsoa.engine.PortPolicy;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An atomic for a test of one corner: it fires at given intervals and notes what it gets. */
public class ScriptedBehaviour implements Behaviour {
  public final List<String> got = new ArrayList<>();
  public Atomic self;
  public ModelContext context;
  public Consumer<OutputCollector> output = outputs -> outputs.emit("out", self.name());
  public Runnable afterInternal = () -> {};
  public PortPolicy policy = PortPolicy.NONE;
  public double latest = Double.POSITIVE_INFINITY;
  private final double[] advances;
  private int fired;

  public ScriptedBehaviour(double... advances) {
    this.advances = advances;
  }

  public Atomic in(Coupled parent, String name) {
    self = new Atomic(name, null, this);
    parent.add(self);
    return self;
  }

  @Override
  public void attach(Atomic atomic, ModelContext runContext) {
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
  public void output(OutputCollector outputs) {
    output.accept(outputs);
  }

  @Override
  public void internal() {
    fired++;
    afterInternal.run();
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    List<Object> values = new ArrayList<>();
    while (inputs.next()) {
      values.add(inputs.value());
    }
    got.add(context.now() + " " + values);
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    internal();
    external(elapsed, inputs);
  }
}
