import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Random;

/**
 * The sending end: an ordinary program, and no model. Loopback loses nothing, so this program also
 * plays the bad link, by dropping frames and acknowledgements and by damaging frames.
 */
public class Sender {
  private static final int TIMEOUT_MILLIS = 200;
  private static final int MOST_TRIES = 1500;
  private static final double LOSS = 0.2;
  private static final double DAMAGE = 0.2;

  private final Random link = new Random(7);
  private final DatagramSocket socket;
  private final int port;

  private Sender(DatagramSocket socket, int port) {
    this.socket = socket;
    this.port = port;
  }

  public static void main(String[] args) throws IOException {
    if (args.length < 2
        || !args[0].matches("\\d{1,5}")
        || Arrays.stream(args).anyMatch(word -> !word.matches("[^\\s:]+"))) {
      System.err.println("Usage: java Sender.java PORT WORD...   (words without spaces or colons)");
      System.exit(2);
    }
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      socket.setSoTimeout(TIMEOUT_MILLIS);
      Sender sender = new Sender(socket, Integer.parseInt(args[0]));
      for (int i = 1; i < args.length; i++) {
        sender.transfer((i - 1) % 2, args[i]);
      }
    }
  }

  private void transfer(int bit, String word) throws IOException {
    for (int tries = 1; tries <= MOST_TRIES; tries++) {
      send(bit + ":" + word);
      if (isAcknowledged(bit)) {
        System.out.println("sender: " + word + " acknowledged at try " + tries);
        return;
      }
    }
    System.err.println("sender: nothing answers on port " + port + ". Is the model running?");
    System.exit(1);
  }

  private void send(String body) throws IOException {
    int check = body.chars().sum() % 256;
    if (link.nextDouble() >= LOSS) {
      String sent = link.nextDouble() < DAMAGE ? body + "?" : body;
      byte[] line = ("frame=" + sent + ":" + check + "\n").getBytes(UTF_8);
      socket.send(new DatagramPacket(line, line.length, socket.getLocalAddress(), port));
    }
  }

  private boolean isAcknowledged(int bit) throws IOException {
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[64], 64);
        socket.receive(packet);
        String line = new String(packet.getData(), 0, packet.getLength(), UTF_8).strip();
        if (link.nextDouble() >= LOSS && line.equals("ack=" + bit)) {
          return true;
        }
      }
    } catch (SocketTimeoutException e) {
      return false;
    }
  }
}
