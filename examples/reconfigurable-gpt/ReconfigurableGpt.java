import simView.ViewableDigraph;

/** A generator and a transducer, with as many processors between them as the load needs. */
public class ReconfigurableGpt extends ViewableDigraph {
  public ReconfigurableGpt() {
    this(4);
  }

  public ReconfigurableGpt(int mostProcessors) {
    super("gpt");
    Generator generator = new Generator();
    Dispatcher dispatcher = new Dispatcher(mostProcessors);
    Transducer transducer = new Transducer();
    add(generator);
    add(dispatcher);
    add(transducer);

    addCoupling(generator, "out", dispatcher, "in");
    addCoupling(generator, "out", transducer, "arrived");
    addCoupling(transducer, "advice", dispatcher, "advice");
  }
}
