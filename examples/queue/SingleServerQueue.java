import simView.ViewableDigraph;

/** An M/M/1 queue. In the long run a job spends 1 / (serviceRate - arrivalRate) in it. */
public class SingleServerQueue extends ViewableDigraph {
  public SingleServerQueue() {
    this(0.8);
  }

  /** With a service rate of 1, the load is the arrival rate. */
  public SingleServerQueue(double load) {
    this(load, 1, 10_000);
  }

  public SingleServerQueue(double arrivalRate, double serviceRate, int jobs) {
    super("queue");
    if (!(arrivalRate > 0 && serviceRate > 0 && jobs > 0)) {
      throw new IllegalArgumentException("Both rates and the number of jobs must be above 0.");
    }
    addOutport("timeInSystem");

    Arrivals arrivals = new Arrivals(arrivalRate, jobs);
    Server server = new Server(serviceRate);
    Stopwatch stopwatch = new Stopwatch(jobs);
    add(arrivals);
    add(server);
    add(stopwatch);

    addCoupling(arrivals, "out", server, "in");
    addCoupling(server, "out", stopwatch, "in");
    addCoupling(stopwatch, "mean", this, "timeInSystem");
  }
}
