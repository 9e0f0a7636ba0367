package devsoa.worker.run.partition;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.ModelContext;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.ArrayList;
import java.util.List;

/** Emits one numbered value after each of a number of equal periods, and records its inputs. */
public final class TestAtomic implements Behaviour {
  /** For each input, its model time and its number. */
  public final List<String> received = new ArrayList<>();

  public final int partition;
  public int emitted;

  /** The length of each value's name, which decides its size on a link. */
  public int valueLength;

  /** Whether each input also causes one output, without delay. */
  public boolean forwards;

  public Runnable onInternal = () -> {};
  public Atomic self;
  public ModelContext context;
  private final double period;
  private final int outputs;

  public TestAtomic(int partition, double period, int outputs) {
    this.partition = partition;
    this.period = period;
    this.outputs = outputs;
  }

  @Override
  public void attach(Atomic atomic, ModelContext modelContext) {
    self = atomic;
    context = modelContext;
  }

  @Override
  public void initialize() {}

  @Override
  public double timeAdvance() {
    if (forwards) {
      return emitted < received.size() ? 0 : Double.POSITIVE_INFINITY;
    }
    return emitted < outputs ? (emitted + 1) * period - context.now() : Double.POSITIVE_INFINITY;
  }

  @Override
  public void output(OutputCollector collector) {
    collector.emit("out", new entity("#" + (emitted + 1) + " ".repeat(valueLength)));
  }

  @Override
  public void internal() {
    emitted++;
    onInternal.run();
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    while (inputs.next()) {
      String name = ((entity) inputs.value()).getName();
      received.add(
          context.now()
              + " "
              + name.substring(0, name.contains(" ") ? name.indexOf(' ') : name.length()));
    }
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    internal();
    external(elapsed, inputs);
  }
}
