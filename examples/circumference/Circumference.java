import java.util.Arrays;
import simView.ViewableDigraph;

/** A client asks for circumferences; three processors of different resolution race its deadline. */
public class Circumference extends ViewableDigraph {
  public Circumference() {
    this("0.2,0.6,2");
  }

  /** One request is made for each of the deadlines, which are in seconds and parted by commas. */
  public Circumference(String deadlines) {
    super("circumference");
    Processor[] processors = {
      new Processor("coarse", 10, true),
      new Processor("medium", 5, false),
      new Processor("fine", 2, false)
    };
    Client client =
        new Client(Arrays.stream(deadlines.split(",")).mapToDouble(Double::parseDouble).toArray());
    Server server = new Server(processors.length);
    add(client);
    add(server);
    addCoupling(client, "request", server, "request");
    addCoupling(server, "response", client, "response");
    for (Processor processor : processors) {
      add(processor);
      addCoupling(server, "task", processor, "task");
      addCoupling(processor, "estimate", server, "estimate");
    }
  }
}
