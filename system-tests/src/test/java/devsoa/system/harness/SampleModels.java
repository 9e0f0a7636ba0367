package devsoa.system.harness;

import java.nio.file.Path;

/** Small models for tests of the command. Each method writes one and returns its folder. */
public final class SampleModels {

  private static final String IMPORTS = "import GenCol.*; import genDevs.modeling.*;\n";

  private SampleModels() {}

  /** Writes one class, with the API imported on its first line, into a folder of models. */
  public static Path write(CommandRunner cli, String folder, String name, String source) {
    return cli.write(folder + "/" + name + ".java", IMPORTS + source).getParent();
  }

  /** An atomic root that runs this statement at time 1, on line 6 of Once.java, and then rests. */
  public static Path once(CommandRunner cli, String folder, String statement) {
    return write(
        cli,
        folder,
        "Once",
        """
        public class Once extends atomic {
          public Once() { super("once"); }
          public void initialize() { holdIn("active", 1); }
          public void deltint() {
            %s
            passivate();
          }
        }
        """
            .formatted(statement));
  }

  /** It never ends: at every whole time, clock emits and listener prints "tick" and the time. */
  public static Path ticking(CommandRunner cli) {
    write(
        cli,
        "ticking",
        "Clock",
        """
        public class Clock extends atomic {
          public Clock() { super("clock"); addOutport("out"); }
          public void initialize() { holdIn("active", 1); }
          public void deltint() { holdIn("active", 1); }
          public message out() {
            message m = new message();
            m.add(makeContent("out", new entity("tick")));
            return m;
          }
        }
        """);
    write(
        cli,
        "ticking",
        "Listener",
        """
        public class Listener extends atomic {
          public Listener() { super("listener"); addInport("in"); }
          public void initialize() { passivate(); }
          public void deltext(double e, message x) {
            System.out.println("tick " + getSimulationTime());
            java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
          }
        }
        """);
    return write(
        cli,
        "ticking",
        "Ticking",
        """
        public class Ticking extends digraph {
          public Ticking() {
            super("ticking");
            Clock clock = new Clock();
            Listener listener = new Listener();
            add(clock);
            add(listener);
            addCoupling(clock, "out", listener, "in");
          }
        }
        """);
  }

  /** It does nothing by itself. It prints "heard" and each value on in, and sends that on out. */
  public static Path echo(CommandRunner cli) {
    return write(
        cli,
        "echo",
        "Echo",
        """
        public class Echo extends atomic {
          entity heard;
          public Echo() { super("echo"); addInport("in"); addOutport("out"); }
          public void initialize() { passivate(); }
          public void deltext(double e, message x) {
            heard = x.getValOnPort("in", 0);
            System.out.println("heard " + heard.getName());
            holdIn("busy", 0);
          }
          public void deltint() { passivate(); }
          public message out() {
            message m = new message();
            m.add(makeContent("out", heard));
            return m;
          }
        }
        """);
  }
}
