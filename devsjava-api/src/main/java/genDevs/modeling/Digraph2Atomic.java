package genDevs.modeling;

import GenCol.entity;
import devsoa.api.CoupledModelClass;
import devsoa.api.ListInputBag;
import devsoa.api.Model;
import devsoa.api.standalone.LogicalTimeRunner;
import devsoa.engine.message.InputBag;

/**
 * A coupled model seen as one atomic model, by closure under coupling.
 *
 * <p>As a root or a component it is flattened like any coupled model, so wrapping changes no
 * result. Its DEVS functions are for code that calls them directly, in place of a simulator: they
 * step the wrapped model on a separate kernel.
 */
@CoupledModelClass
public class Digraph2Atomic extends atomic {
  private final digraph wrapped;
  private transient LogicalTimeRunner runner;
  private transient message output;

  public Digraph2Atomic(digraph wrapped) {
    super(wrapped.getName());
    this.wrapped = wrapped;
    wrapped.getInportNames().forEach(port -> addInport((String) port));
    wrapped.getOutportNames().forEach(port -> addOutport((String) port));
  }

  @Override
  public void initialize() {
    output = new message();
    runner =
        new LogicalTimeRunner(
            wrapped, (port, value) -> output.add(makeContent(port, (entity) value)));
    awaitNext();
  }

  @Override
  public message out() {
    if (sigma < INFINITY) {
      runner.output();
    }
    return output;
  }

  @Override
  public void deltint() {
    runner.step();
    awaitNext();
  }

  @Override
  public void deltext(double e, message x) {
    runner.inject(runner.now() + e, inputs(x));
    awaitNext();
  }

  @Override
  public void deltcon(double e, message x) {
    runner.step(inputs(x));
    awaitNext();
  }

  @Override
  protected final Model kernelModel() {
    return wrapped;
  }

  private void awaitNext() {
    output = new message();
    holdIn(runner.next() < INFINITY ? "active" : "passive", runner.next() - runner.now());
  }

  private static InputBag inputs(message x) {
    ListInputBag inputs = new ListInputBag();
    for (int i = 0; i < x.getLength(); i++) {
      inputs.add(x.read(i).portName, x.read(i).value);
    }
    return inputs;
  }
}
