package devsoa.distribution;

import static devsoa.distribution.ServerProcess.OWNER_TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lists the names that users' scripts depend on, by running a release as a user would: commands and
 * flags, run file keys, meters, and the fields of reports and traces.
 *
 * <p>{@code store-release} compiles this class against a release's {@code lib} folder, so it uses
 * no test library.
 */
final class PublicNames {

  private static final Path MODEL = Path.of("src/test/resources/late-message").toAbsolutePath();
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?s)function _picocli_(\\w+)\\(\\).*?flag_opts=\"(.*?)\".*?arg_opts=\"(.*?)\"");
  private static final Pattern FLAG = Pattern.compile("-[\\w-]+");
  private static final Pattern VALID_KEYS = Pattern.compile("There are (.*)\\.");
  private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(?:\\{(.*)})? ");
  private static final Pattern TAG = Pattern.compile("(\\w+)=\"([^\"]*)\"");

  private final ObjectMapper json = new ObjectMapper();
  private final Launcher launcher;
  private final Map<String, SortedSet<String>> lists = new TreeMap<>();

  private PublicNames(Launcher launcher) {
    this.launcher = launcher;
  }

  /** Takes an unpacked release, an empty working directory, and a folder to write the lists to. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Launcher launcher =
        new Launcher(Path.of(args[0]).toAbsolutePath(), Path.of(args[1]).toAbsolutePath());
    Path target = Files.createDirectories(Path.of(args[2]));
    for (var list : of(launcher).entrySet()) {
      Files.write(target.resolve(list.getKey()), list.getValue());
    }
  }

  /** Returns each list by the name of the file that stores it. */
  static Map<String, SortedSet<String>> of(Launcher launcher)
      throws IOException, InterruptedException {
    PublicNames names = new PublicNames(launcher);
    names.listCommands();
    names.listRunFileKeys("", "");
    names.listRunFileKeys("driver.", "[[driver]]\n");
    names.listOutputsAndMeters();
    return names.lists;
  }

  private void add(String list, String line) {
    lists.computeIfAbsent(list, name -> new TreeSet<>()).add(line);
  }

  /**
   * Reads the completion script, which names every command and flag except the negated form of a
   * switch. A flag that takes a value is listed with "=".
   */
  private void listCommands() throws IOException, InterruptedException {
    Matcher function = COMMAND.matcher(launcher.run(OWNER_TOKEN, 0, List.of("completion")).out());
    while (function.find()) {
      String command = function.group(1).replace('_', ' ');
      add("commands.txt", command);
      FLAG.matcher(function.group(2))
          .results()
          .forEach(flag -> add("commands.txt", command + " " + flag.group()));
      FLAG.matcher(function.group(3))
          .results()
          .forEach(flag -> add("commands.txt", command + " " + flag.group() + "="));
    }
  }

  /** The error message for an unknown key lists the valid keys of the key's table. */
  private void listRunFileKeys(String prefix, String tableHeader)
      throws IOException, InterruptedException {
    Files.writeString(launcher.folder().resolve("run.toml"), tableHeader + "unknown = 1\n");
    String error =
        launcher.run(OWNER_TOKEN, 2, List.of("run", MODEL.toString(), "--config=run.toml")).err();
    Matcher keys = VALID_KEYS.matcher(error);
    if (!keys.find()) {
      throw new AssertionError("This message lists no keys: " + error);
    }
    List.of(keys.group(1).split(", ")).forEach(key -> add("run-file-keys.txt", prefix + key));
  }

  /** Some fields and meters appear only when a real-time message crosses between two servers. */
  private void listOutputsAndMeters() throws IOException, InterruptedException {
    int firstPort = freePortFrom(new Random().nextInt(5000, 8000));
    int secondPort = freePortFrom(firstPort + 1);
    try (ServerProcess first = serve(firstPort, secondPort);
        ServerProcess second = serve(secondPort, firstPort)) {
      String servers = "--servers=" + first.address() + "," + second.address();
      listReportFields("failed", 1, List.of(servers, "--arg=true"));
      listOutputs("logical", servers, "--no-real-time");
      listOutputs("real-time", servers, "--real-time", "--time-scale=0.01");
      listMeters(first);
      listMeters(second);
    }
  }

  /**
   * The ports lie below the ephemeral range and below those of the system tests, so that nothing
   * takes a port before its server starts.
   */
  private static int freePortFrom(int first) throws IOException {
    for (int port = first; ; port++) {
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        if (port == first + 100) {
          throw taken;
        }
      }
    }
  }

  private ServerProcess serve(int port, int peerPort) throws IOException {
    return new ServerProcess(
        launcher, "--port=" + port, "--data=data-" + port, "--peers=127.0.0.1:" + peerPort);
  }

  /** Runs the model, lists the fields of its report, and returns the run's id. */
  private String listReportFields(String kind, int status, List<String> flags)
      throws IOException, InterruptedException {
    Path file = launcher.folder().resolve(kind + ".json");
    List<String> run = new ArrayList<>(List.of("run", MODEL.toString(), "--report=" + file));
    run.addAll(flags);
    launcher.run(OWNER_TOKEN, status, run);
    JsonNode report = json.readTree(file.toFile());
    listFields("report-fields.txt", kind + " ", report);
    return report.path("runId").asText();
  }

  private void listOutputs(String kind, String servers, String... timing)
      throws IOException, InterruptedException {
    Path jsonTrace = launcher.folder().resolve(kind + ".jsonl");
    Path csvTrace = launcher.folder().resolve(kind + ".csv");
    List<String> flags = new ArrayList<>(List.of(servers, "--arg=false", "--trace=" + jsonTrace));
    flags.addAll(List.of(timing));
    String runId = listReportFields(kind, 0, flags);
    launcher.run(OWNER_TOKEN, 0, List.of("runs", "follow", runId, servers, "--trace=" + csvTrace));

    listFields("trace-fields.txt", kind + " jsonl ", json.readTree(firstLine(jsonTrace)));
    List<String> columns = List.of(firstLine(csvTrace).split(","));
    for (int i = 0; i < columns.size(); i++) {
      add("trace-fields.txt", "%s csv column %d: %s".formatted(kind, i + 1, columns.get(i)));
    }
  }

  private static String firstLine(Path file) throws IOException {
    return Files.readAllLines(file).get(0);
  }

  /** Lists the path and JSON type of every field below an object. */
  private void listFields(String list, String prefix, JsonNode object) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String path = prefix + field.getKey();
      JsonNode value = field.getValue();
      add(list, path + ": " + value.getNodeType().name().toLowerCase(Locale.ROOT));
      if (value.isArray()) {
        value.forEach(item -> listFields(list, path + "[].", item));
      } else {
        listFields(list, path + ".", value);
      }
    }
  }

  /** Lists each meter and each of its tags, with the tag values that devsoa itself defines. */
  private void listMeters(ServerProcess server) throws IOException {
    URLConnection metrics = URI.create(server.address() + "/metrics").toURL().openConnection();
    byte[] credentials = ("devsoa:" + OWNER_TOKEN).getBytes(UTF_8);
    metrics.setRequestProperty(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    Matcher sample;
    try (InputStream text = metrics.getInputStream()) {
      sample = SAMPLE.matcher(new String(text.readAllBytes(), UTF_8));
    }
    while (sample.find()) {
      String meter = sample.group(1);
      add("meters.txt", meter);
      Matcher tag = TAG.matcher(sample.group(2) == null ? "" : sample.group(2));
      while (tag.find()) {
        boolean fixedValue = meter.startsWith("devsoa_") && !tag.group(1).equals("peer");
        add("meters.txt", meter + " " + tag.group(1) + (fixedValue ? "=" + tag.group(2) : ""));
      }
    }
  }
}
