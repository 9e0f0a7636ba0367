import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * Stands in for two real robots and the floor they drive on: an ordinary program, and no model. A
 * line "1 forward" or "2 right" is answered with "done" once the move is made, and "1 look" with
 * the free cells on the four sides. When the last device has disconnected, it draws the floor and
 * ends.
 */
public class StandIn {
  private static final int MOVE_MILLIS = 50;

  /** The robots are 1 and 2. */
  private final StringBuilder floor =
      new StringBuilder(
          """
          ##########
          #      2 #
          #        #
          #1       #
          #        #
          #        #
          ##########
          """);

  /** From a character to the one north of it, east, south and west. */
  private final int[] offsets = {-11, 1, 11, -1};

  private final int[] headings = new int[3];
  private final int[] moves = new int[3];
  private int connected;

  public static void main(String[] args) throws IOException {
    if (args.length != 1 || !args[0].matches("\\d{1,5}")) {
      System.err.println("Usage: java StandIn.java PORT");
      System.exit(2);
    }
    StandIn robots = new StandIn();
    InetAddress loopback = InetAddress.getByName("127.0.0.1");
    try (ServerSocket listener = new ServerSocket(Integer.parseInt(args[0]), 8, loopback)) {
      System.out.println("stand-in: listening on 127.0.0.1:" + listener.getLocalPort());
      while (true) {
        Socket device = listener.accept();
        robots.count(+1);
        new Thread(() -> robots.serve(device)).start();
      }
    }
  }

  private void serve(Socket device) {
    try (device) {
      var lines = new BufferedReader(new InputStreamReader(device.getInputStream(), UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String answer = "unknown command";
        if (line.matches("[12] look")) {
          answer = look(line.charAt(0) - '0');
        } else if (line.matches("[12] (forward|right)")) {
          Thread.sleep(MOVE_MILLIS);
          answer = drive(line.charAt(0) - '0', line.endsWith("right"));
        }
        device.getOutputStream().write((answer + "\n").getBytes(UTF_8));
      }
    } catch (IOException | InterruptedException e) {
      System.err.println("stand-in: lost a device: " + e);
    }
    count(-1);
  }

  private synchronized String drive(int robot, boolean turn) {
    moves[robot]++;
    if (turn) {
      headings[robot]++;
    } else if (range(robot, 0) > 0) {
      int from = floor.indexOf(String.valueOf(robot));
      floor.setCharAt(from + offsets[headings[robot] % 4], floor.charAt(from));
      floor.setCharAt(from, '.');
    }
    return "done";
  }

  private synchronized String look(int robot) {
    return range(robot, 0) + " " + range(robot, 1) + " " + range(robot, 2) + " " + range(robot, 3);
  }

  private int range(int robot, int side) {
    int offset = offsets[(headings[robot] + side) % 4];
    int from = floor.indexOf(String.valueOf(robot));
    int cells = 0;
    while (" .".indexOf(floor.charAt(from + (cells + 1) * offset)) >= 0) {
      cells++;
    }
    return cells;
  }

  private synchronized void count(int change) {
    connected += change;
    if (connected == 0) {
      System.out.print(floor);
      System.out.printf("stand-in: robot 1 made %d moves, robot 2 made %d%n", moves[1], moves[2]);
      System.exit(0);
    }
  }
}
