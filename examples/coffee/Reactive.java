import GenCol.entity;
import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.List;
import simView.ViewableAtomic;

/** A part that does nothing by itself, and answers each input at once. */
public abstract class Reactive extends ViewableAtomic {
  private message answers = new message();

  protected Reactive(String name, List<String> inputs, List<String> outputs) {
    super(name);
    inputs.forEach(this::addInport);
    outputs.forEach(this::addOutport);
  }

  protected abstract void react(String port, String value);

  protected final void send(String port, String value) {
    answers.add(makeContent(port, new entity(value)));
  }

  protected final void say(String what) {
    System.out.printf("%5.1f %s: %s%n", getSimulationTime(), getName(), what);
  }

  @Override
  public final void initialize() {
    deltint();
  }

  @Override
  public final void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      content input = x.read(i);
      react(input.getPortName(), input.getValue().toString());
    }
    if (!answers.isEmpty()) {
      holdIn("answering", 0);
    }
  }

  @Override
  public final message out() {
    return answers;
  }

  @Override
  public final void deltint() {
    answers = new message();
    passivate();
  }
}
