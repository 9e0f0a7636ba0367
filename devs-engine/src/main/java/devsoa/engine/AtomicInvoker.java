package devsoa.engine;

import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Calls the functions of atomic models on one thread, and knows whose turn it is.
 *
 * <p>A model's print statements and constructors reach us with no argument that says who runs them,
 * so a thread can be bound to its turn. Other threads may read a turn without locking, to see who
 * is taking long.
 */
public final class AtomicInvoker {
  private static final ThreadLocal<AtomicInvoker> BOUND = new ThreadLocal<>();

  private @Nullable Atomic atomic;
  private ModelFunction call = ModelFunction.INITIALIZE;
  private Tag tag = Tag.START;
  private int count;
  private int serial;
  private double lastAdvance;

  /** This thread's turn. A simulation nested in a model's function does not change it. */
  public static @Nullable AtomicInvoker current() {
    return BOUND.get();
  }

  /**
   * A hash for a new object that does not depend on placement or on the JVM: it comes from who is
   * running and how many hashes they have drawn. On an unbound thread it comes from the thread's
   * own count.
   */
  public static int nextHash() {
    AtomicInvoker turn = BOUND.get();
    if (turn == null) {
      turn = new AtomicInvoker();
      turn.bindToThread();
    }
    Atomic running = turn.atomic;
    long source = running == null ? ++turn.serial : ((running.rank + 1) << 32) + ++running.serial;
    return (int) ((source * 0x9E3779B97F4A7C15L) >>> 33);
  }

  /** Makes this the turn of the calling thread. */
  public void bindToThread() {
    BOUND.set(this);
  }

  /** The model whose function is running, if any. */
  public @Nullable Atomic atomic() {
    return atomic;
  }

  public ModelFunction call() {
    return call;
  }

  public Tag tag() {
    return tag;
  }

  /** Differs from one call to the next, so a call that never returns can be told from many. */
  public int count() {
    return count;
  }

  /** What the latest model answered for its time advance, before it was added to the time. */
  public double lastAdvance() {
    return lastAdvance;
  }

  /** Sets the tag of the calls that follow. */
  public void setTag(Tag now) {
    tag = now;
  }

  /** No model is running until the next call. */
  public void clearCurrent() {
    atomic = null;
  }

  public void initialize(Atomic model, ModelContext context) {
    begin(model, ModelFunction.INITIALIZE);
    try {
      model.behaviour().attach(model, context);
      model.behaviour().initialize();
      advance(model);
    } catch (Throwable thrown) {
      throw failure(model, thrown);
    }
  }

  /** Starts the clock of a model that was added, and initialized, in the step just made. */
  public void join(Atomic model, ModelContext context) {
    begin(model, ModelFunction.INITIALIZE);
    try {
      model.behaviour().attach(model, context);
      advance(model);
    } catch (Throwable thrown) {
      throw failure(model, thrown);
    }
  }

  public void output(Atomic model, OutputCollector outputs) {
    begin(model, ModelFunction.OUTPUT);
    try {
      model.behaviour().output(outputs);
    } catch (Throwable thrown) {
      throw failure(model, thrown);
    }
  }

  /** Makes the one transition that the model's clock and its bag, which may be null, call for. */
  public void transition(Atomic model, @Nullable InputBag inputs) {
    try {
      Behaviour behaviour = model.behaviour();
      if (inputs == null) {
        begin(model, ModelFunction.INTERNAL);
        behaviour.internal();
      } else if (model.isDueAt(tag)) {
        begin(model, ModelFunction.CONFLUENT);
        behaviour.confluent(tag.time() - model.lastTime, inputs);
      } else {
        begin(model, ModelFunction.EXTERNAL);
        behaviour.external(tag.time() - model.lastTime, inputs);
      }
      advance(model);
    } catch (Throwable thrown) {
      throw failure(model, thrown);
    }
  }

  private void begin(Atomic model, ModelFunction function) {
    atomic = model;
    call = function;
    count++;
  }

  private void advance(Atomic model) {
    double advance = model.behaviour().timeAdvance();
    if (!(advance >= 0)) {
      throw new ModelContractException(
          "its time advance is " + advance + ", and must be zero or more");
    }
    double now = tag.time();
    double next = now + advance;
    lastAdvance = advance;
    model.lastTime = now;
    model.nextTime = next;
    model.nextMicrostep = next == now ? tag.microstep() + 1 : 0;
  }

  private ModelFailure failure(Atomic model, Throwable thrown) {
    return new ModelFailure(model, call, tag, thrown);
  }
}
