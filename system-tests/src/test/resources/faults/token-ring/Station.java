import GenCol.intEnt;
import genDevs.modeling.message;
import java.io.FileWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Random;
import simView.ViewableAtomic;

/**
 * Adds each token and each input to its sum, prints the sum and sends it on. Station c also appends
 * what it prints to c.txt. The variants are:
 *
 * <ul>
 *   <li>plain;
 *   <li>openFile: keeps c.txt open, so that there can be no snapshot;
 *   <li>clock: the same, and prints the wall clock;
 *   <li>large: holds 2 MiB that cannot be compressed;
 *   <li>throwing: throws in hop 26.
 * </ul>
 */
public class Station extends ViewableAtomic {
  private final String barriers;
  private final String variant;
  private byte[] ballast;
  private Writer file;
  private int sum;

  public Station(String name, String barriers, String variant) {
    super(name);
    this.barriers = barriers;
    this.variant = variant;
    addInport("in");
    addInport("add");
    addOutport("out");
  }

  @Override
  public void initialize() {
    ballast = new byte[variant.equals("large") ? 2 << 20 : 0];
    new Random(1).nextBytes(ballast);
    holdIn("holding", getName().equals("a") ? 1 : INFINITY);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (somethingOnPort(x, "add")) {
      sum += Integer.parseInt(x.getValOnPort("add", 0).getName());
      System.out.println("input at " + getName() + " gives " + sum);
    }
    if (somethingOnPort(x, "in")) {
      try {
        receive(((intEnt) x.getValOnPort("in", 0)).getv());
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    }
  }

  private void receive(int token) throws IOException {
    int hop = (int) getSimulationTime();
    sum = (sum + token + hop) % 1_000_003;
    String line = "hop " + hop + " at " + getName() + " gives " + sum + "\n";
    System.out.print(variant.equals("clock") ? System.nanoTime() + " " + line : line);
    if (getName().equals("c")) {
      append(line);
    }
    Barrier.pass(barriers, hop);
    if (variant.equals("throwing") && hop == 26) {
      throw new IllegalStateException("dropped the token");
    }
    holdIn("holding", hop < 30 ? 1 : INFINITY);
  }

  private void append(String line) throws IOException {
    if (file == null) {
      file = new FileWriter("c.txt", true);
    }
    file.append(line).flush();
    if (!variant.equals("openFile") && !variant.equals("clock")) {
      file.close();
      file = null;
    }
  }

  @Override
  public void deltint() {
    passivate();
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new intEnt(sum)));
    return output;
  }
}
