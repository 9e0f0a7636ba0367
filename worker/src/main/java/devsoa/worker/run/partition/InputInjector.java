package devsoa.worker.run.partition;

import devsoa.engine.Component;
import devsoa.engine.InjectedValue;
import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.protocol.Request;
import devsoa.protocol.Value;

/** Passes injected input to a partition's kernel, and reports the input that nothing can take. */
public final class InputInjector {
  /** The {@code injectPerReceiver} method of either kernel. */
  public interface Kernel {
    /** Returns the tag of delivery. */
    Tag inject(Tag tag, Component component, String port, InjectedValue value);
  }

  private final PartitionContext context;
  private final Kernel kernel;
  private final InputPortChecker ports;
  private long requests;

  public InputInjector(PartitionContext context, Kernel kernel) {
    this.context = context;
    this.kernel = kernel;
    ports = new InputPortChecker(context.network());
  }

  /**
   * Schedules the inputs that the run was started with. A wrong path or number is a usage error.
   */
  public void injectInitialInputs() {
    for (Injection input : context.options().injections()) {
      var target = InjectionTarget.resolve(context.payloads(), input.component(), input.port());
      schedule(Tag.at(input.time().orElse(0.0)), target, input.value());
    }
  }

  /** Schedules an input of a live run, and emits the outcome as an {@link Event.Injected}. */
  public void inject(Request.Inject request) {
    Tag tag = request.tag();
    boolean refused = false;
    String path = "";
    String port = "";
    String problem;
    try {
      var target = InjectionTarget.resolve(context.payloads(), request.component(), request.port());
      tag = schedule(tag, target, request.value());
      path = target.component().path();
      port = target.port();
      problem = ports.problem(target.component(), target.port()).orElse("");
    } catch (FailureException e) {
      if (e.failure().blame() != Failure.Blame.USAGE) {
        throw e;
      }
      refused = true;
      problem = e.failure().message();
    }
    EventBuffer events = context.events();
    events.add(
        new Event.Injected(events.stamp(), requests++, path, port, tag.time(), refused, problem),
        problem.length());
  }

  /** The text of an injection that this injector has scheduled. */
  public static String textOf(InjectedValue scheduled) {
    return ((InjectedText) scheduled).text();
  }

  /** Schedules an injection that was pending in a snapshot. */
  public void injectAgain(Tag tag, Component component, String port, String text) {
    schedule(tag, new InjectionTarget(component, port), Value.named(text));
  }

  /** The number of calls to {@link #inject}, including the refused requests. */
  public long requests() {
    return requests;
  }

  private Tag schedule(Tag tag, InjectionTarget target, Value value) {
    var injected = new InjectedText(context, ports, target, value.text());
    return kernel.inject(tag, target.component(), target.port(), injected);
  }
}
