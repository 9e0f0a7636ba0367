import GenCol.intEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * Delivers each word once, and acknowledges with the bit of the last good frame. A frame is
 * "BIT:WORD:CHECK", where CHECK is the sum of the characters before its colon, modulo 256.
 */
public class Receiver extends ViewableAtomic {
  /** After this long the sender has sent again, so an older acknowledgement is of no use. */
  private static final double ACK_VALIDITY = 0.2;

  private int lastBit;
  private String word;

  public Receiver() {
    super("receiver");
    addInport("frame");
    addOutport("data");
    addOutport("ack");
    setOutportPriority("ack", 1);
  }

  @Override
  public void initialize() {
    lastBit = 1;
    passivateIn("waiting");
  }

  @Override
  public void deltext(double e, message x) {
    if (!phaseIs("waiting")) {
      Continue(e); // The frame is lost, and the sender will repeat it.
      return;
    }
    String[] frame = getNameOnPort(x, "frame").split(":");
    if (!isIntact(frame)) {
      System.out.println("  a damaged frame");
      acknowledge();
    } else if (Integer.parseInt(frame[0]) == lastBit) {
      System.out.println("  a repeat of " + frame[1]);
      acknowledge();
    } else {
      lastBit = 1 - lastBit;
      word = frame[1];
      holdInInterval("delivering", 0.02, 0.1);
    }
  }

  @Override
  public message out() {
    if (phaseIs("delivering")) {
      return outputNameOnPort(word, "data");
    }
    message output = new message();
    output.add(makeContent("ack", new intEnt(lastBit), ACK_VALIDITY));
    return output;
  }

  @Override
  public void deltint() {
    if (phaseIs("delivering")) {
      acknowledge();
    } else {
      passivateIn("waiting");
    }
  }

  private void acknowledge() {
    holdInInterval("acknowledging", 0.01, 0.1);
  }

  private static boolean isIntact(String[] frame) {
    return frame.length == 3
        && frame[0].matches("[01]")
        && frame[2].equals(String.valueOf((frame[0] + ":" + frame[1]).chars().sum() % 256));
  }
}
