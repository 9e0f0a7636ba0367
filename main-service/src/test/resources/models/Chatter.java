/** Prints a line of 3,001 bytes at each tick. */
public class Chatter extends Ticker {
  public Chatter(int lines) {
    super(lines);
  }

  @Override
  public void deltint() {
    System.out.print("\u20ac".repeat(1000) + "\n");
    super.deltint();
  }
}
