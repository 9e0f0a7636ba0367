package devsoa.engine;

import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import devsoa.engine.message.Tag;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Calls the functions of atomic models on one thread, and records which call is in progress.
 *
 * <p>Console output, entity constructors and draws have no argument that names the running atomic,
 * so they find it through the invoker that is bound to their thread. Other threads may read an
 * invoker without locking, to detect a slow call.
 */
public final class AtomicInvoker {
  private static final ThreadLocal<AtomicInvoker> BOUND = new ThreadLocal<>();

  private final Deque<RandomStream> pushedStreams = new ArrayDeque<>(0);

  /** The stream for code outside any atomic's function. Null on a thread that a model started. */
  private @Nullable RandomStream constructionStream = RandomStream.named("construction");

  private @Nullable Atomic atomic;
  private ModelFunction function = ModelFunction.INITIALIZE;
  private Tag tag = Tag.START;
  private int callCount;
  private int hashCount;
  private double lastAdvance;

  /** This thread's invoker, which a simulation nested in a model's function does not change. */
  public static @Nullable AtomicInvoker current() {
    return BOUND.get();
  }

  /**
   * A hash code for a new object that does not depend on placement or on the JVM. It is derived
   * from the running atomic's rank and the number of hash codes that this atomic has drawn. If no
   * atomic is running, it is derived from the thread's own count.
   */
  public static int nextHash() {
    AtomicInvoker invoker = currentOrNew();
    Atomic running = invoker.atomic;
    long source =
        running == null ? ++invoker.hashCount : ((running.rank + 1) << 32) + ++running.hashCount;
    return (int) ((source * 0x9E3779B97F4A7C15L) >>> 33);
  }

  /**
   * The stream that the calling code draws from: the last that was pushed, or else that of the
   * running atomic, or else that of the model's construction. Null on a thread that no kernel
   * controls, where the order of draws cannot be repeated.
   */
  public static @Nullable RandomStream currentStream() {
    AtomicInvoker invoker = currentOrNew();
    if (!invoker.pushedStreams.isEmpty()) {
      return invoker.pushedStreams.peek();
    }
    Atomic running = invoker.atomic;
    if (running == null) {
      return invoker.constructionStream;
    }
    if (running.stream == null) {
      running.stream = RandomStream.of(running);
    }
    return running.stream;
  }

  /** Makes the calling thread draw from this stream until {@link #popStream}. */
  public static void pushStream(RandomStream stream) {
    currentOrNew().pushedStreams.push(stream);
  }

  public static void popStream() {
    currentOrNew().pushedStreams.pop();
  }

  private static AtomicInvoker currentOrNew() {
    AtomicInvoker invoker = BOUND.get();
    if (invoker == null) {
      invoker = new AtomicInvoker();
      invoker.constructionStream = null;
      invoker.bindToThread();
    }
    return invoker;
  }

  public void bindToThread() {
    BOUND.set(this);
  }

  /** The model whose function is running, if any. */
  public @Nullable Atomic atomic() {
    return atomic;
  }

  public ModelFunction function() {
    return function;
  }

  public Tag tag() {
    return tag;
  }

  /** Increases with each call, so that one long call can be distinguished from many short calls. */
  public int callCount() {
    return callCount;
  }

  /** The time advance that the last invoked model returned, free of the rounding of an addition. */
  public double lastAdvance() {
    return lastAdvance;
  }

  /** Sets the tag of the calls that follow. */
  public void setTag(Tag now) {
    tag = now;
  }

  /** Records that no model function is running. */
  public void clearCurrent() {
    atomic = null;
  }

  public void initialize(Atomic model, ModelContext context) {
    begin(model, ModelFunction.INITIALIZE);
    try {
      model.behaviour().attach(model, context);
      model.behaviour().initialize();
      applyTimeAdvance(model);
    } catch (Throwable thrown) {
      throw new ModelFailure(model, function, tag, thrown);
    }
  }

  /** Schedules the first event of a model that was added and initialized in the last step. */
  public void join(Atomic model, ModelContext context) {

    begin(model, ModelFunction.INITIALIZE);
    try {
      model.behaviour().attach(model, context);
      applyTimeAdvance(model);
    } catch (Throwable thrown) {
      throw new ModelFailure(model, function, tag, thrown);
    }
  }

  public void output(Atomic model, OutputCollector outputs) {
    begin(model, ModelFunction.OUTPUT);
    try {
      model.behaviour().output(outputs);
    } catch (Throwable thrown) {
      throw new ModelFailure(model, function, tag, thrown);
    }
  }

  /**
   * Makes an internal transition if the bag is null, a confluent transition if the model is
   * imminent, and otherwise an external transition.
   */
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
      applyTimeAdvance(model);
    } catch (Throwable thrown) {
      throw new ModelFailure(model, function, tag, thrown);
    }
  }

  private void begin(Atomic model, ModelFunction called) {
    atomic = model;
    function = called;
    callCount++;
  }

  private void applyTimeAdvance(Atomic model) {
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
}
