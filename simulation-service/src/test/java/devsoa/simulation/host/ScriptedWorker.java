package devsoa.simulation.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.engine.message.Tag;
import devsoa.protocol.Credit;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.ClassDataArchive;
import devsoa.simulation.workers.WorkerInstallation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Stands in for the worker where a test needs one that does just as it is told. A command is the
 * text of an {@link Request.WriteChunk}, and its answer is that of a {@link Reply.Chunk}. What
 * comes from a peer is reported to the coordinator.
 */
public final class ScriptedWorker {
  private final String identity = UUID.randomUUID().toString();
  private List<String> classPath = List.of();
  private int count;
  private int reportsToSend;
  private int stallMillis;
  private final Map<Integer, Long> credited = new HashMap<>();

  private ScriptedWorker() {}

  static WorkerInstallation program() throws IOException {
    List<Path> classPath =
        Stream.of(ScriptedWorker.class, FrameCodec.class, Tag.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .map(location -> Path.of(URI.create(location.toString())))
            .toList();
    return new WorkerInstallation(ScriptedWorker.class.getName(), classPath, ClassDataArchive.NONE);
  }

  static Request command(String text) {
    return new Request.WriteChunk(new OpaqueBytes(text.getBytes(UTF_8)));
  }

  static String ask(Partition partition, String text) {
    Reply reply = partition.call(command(text));
    while (reply instanceof Reply.Working) {
      reply = partition.call(new Request.Await());
    }
    return new String(((Reply.Chunk) reply).bytes().array(), UTF_8);
  }

  public static void main(String[] args) throws Exception {
    ScriptedWorker worker = new ScriptedWorker();
    byte[] frame;
    while ((frame = FrameCodec.read(System.in, Integer.MAX_VALUE)) != null) {
      worker.take(FrameCodec.decode(Frame.class, frame));
    }
  }

  private void take(Frame frame) throws Exception {
    if (frame instanceof PushFrame.Bundle incoming) {
      report(new String(incoming.payload().array(), UTF_8).strip());
    } else if (frame instanceof Credit credit) {
      credited.merge(credit.partition(), credit.bytes(), Long::sum);
    } else if (frame instanceof Request.WriteChunk command) {
      String answer;
      try {
        answer = obey(new String(command.bytes().array(), UTF_8).strip().split(" "));
      } catch (IOException e) {
        answer = "refused";
      }
      send(new Reply.Chunk(new OpaqueBytes(answer.getBytes(UTF_8)), true));
      Thread.sleep(stallMillis);
      stallMillis = 0;
      for (; reportsToSend > 0; reportsToSend--) {
        report(" ".repeat(100_000));
      }
    } else if (frame instanceof Request.Open open) {
      classPath = open.classPath();
      send(new Reply.Done());
    } else {
      send(new Reply.Finished(true, List.of(), List.of(), List.of(), Optional.empty(), List.of()));
    }
  }

  private String obey(String[] words) throws Exception {
    switch (words[0]) {
      case "count":
        return Integer.toString(++count);
      case "credited":
        return credited.getOrDefault(number(words[1]), 0L).toString();
      case "identity":
        return identity;
      case "environment":
        return String.join(" ", System.getenv().keySet());
      case "model":
        return classPath.get(0);
      case "read":
        return Files.readString(Path.of(words[1]));
      default:
        act(words);
        return "done";
    }
  }

  private void act(String[] words) throws Exception {
    switch (words[0]) {
      case "write" -> {
        Files.createDirectories(Path.of(words[1]).toAbsolutePath().getParent());
        Files.writeString(Path.of(words[1]), words[2].repeat(Integer.parseInt(words[3])));
      }
      case "link" -> Files.createSymbolicLink(Path.of(words[1]), Path.of(words[2]));
      case "connect" -> new Socket(InetAddress.getLoopbackAddress(), number(words[1])).close();
      case "sleep" -> {
        send(new Reply.Working("m/a in deltint", EventStamp.SETUP, List.of()));
        Thread.sleep(number(words[1]));
      }
      case "send" -> {
        for (int i = 0; i < number(words[2]); i++) {
          byte[] payload = (i + " ".repeat(number(words[3]))).getBytes(UTF_8);
          send(new PushFrame.Bundle(number(words[1]), 0, false, new OpaqueBytes(payload)));
        }
      }
      case "credit" -> send(new Credit(number(words[1]), number(words[2])));
      case "stall" -> stallMillis = number(words[1]);
      case "report" -> reportsToSend = number(words[1]);
      case "exit" -> {
        report("last words");
        send(new Reply.Working("m/a in deltint", EventStamp.SETUP, List.of()));
        System.exit(7);
      }
      case "confess" -> {
        send(new Reply.Failed(Failure.of(Failure.Blame.MODEL, "it was me"), List.of()));
        System.exit(1);
      }
      case "spawn" -> {
        for (int i = 0; i < number(words[1]); i++) {
          new ProcessBuilder("/bin/sh", "-c", "cat | cat | cat").start();
        }
      }
      case "hoard" -> System.err.println(new byte[200 << 20].length);
      case "scribble" -> System.out.write(HexFormat.of().parseHex(words[1]));
      default -> throw new IllegalArgumentException(words[0]);
    }
  }

  private static int number(String word) {
    return Integer.parseInt(word);
  }

  private static void report(String text) throws IOException {
    send(
        new PushFrame.Report(
            List.of(), List.of(), false, 0, 0, text, Optional.empty(), Optional.empty()));
  }

  private static void send(Frame frame) throws IOException {
    FrameCodec.write(System.out, FrameCodec.encode(frame));
    System.out.flush();
  }
}
