import static java.nio.charset.StandardCharsets.UTF_8;

import GenCol.entity;
import genDevs.modeling.activity;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A motor or the sensors of a robot that takes one line for each command, and answers with one. */
public class RealDevice extends activity implements Device {
  private final String address;
  private final int robot;
  private final boolean senses;
  private final BlockingQueue<String> commands = new LinkedBlockingQueue<>();

  private RealDevice(String name, String address, int robot, boolean senses) {
    super(name + robot);
    this.address = address;
    this.robot = robot;
    this.senses = senses;
  }

  static RealDevice motor(String address, int robot) {
    return new RealDevice("motor", address, robot, false);
  }

  static RealDevice sensors(String address, int robot) {
    return new RealDevice("sensors", address, robot, true);
  }

  @Override
  public void perform(String move) {
    commands.add(robot + " " + (senses ? "look" : move) + "\n");
  }

  @Override
  public void run() {
    String[] hostAndPort = address.split(":");
    try (Socket socket = new Socket(hostAndPort[0], Integer.parseInt(hostAndPort[1]))) {
      BufferedReader answers =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      while (true) {
        socket.getOutputStream().write(commands.take().getBytes(UTF_8));
        String answer = answers.readLine();
        if (answer == null) {
          throw new IOException("it hung up");
        }
        returnTheResult(senses ? new Sight(answer) : new entity(answer));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The robot at " + address + " does not answer (" + e.getMessage() + ").", e);
    } catch (InterruptedException killed) {
      interrupt();
    }
  }
}
