package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.SharedFarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Runs the examples on the {@link SharedFarm}. */
final class ExampleRunner {

  /** So wide that nothing is late, however crowded the machine. */
  static final List<String> WIDE_WINDOW = List.of("--window", "30s");

  private final int driverPort;
  private final ServerProcesses servers;

  /** What a run printed, and its trace. */
  record Result(String console, String trace) {

    List<String> lines() {
      return console.lines().toList();
    }

    List<JsonNode> rows() {
      return trace.lines().map(JsonOutput::of).toList();
    }

    /** The rows of one port. The component is a path below the root. */
    List<JsonNode> emitted(String component, String port) {
      return rows().stream()
          .filter(row -> row.get("component").asText().endsWith("/" + component))
          .filter(row -> row.get("port").asText().equals(port))
          .toList();
    }

    List<String> values(String component, String port) {
      return emitted(component, port).stream().map(row -> row.get("value").asText()).toList();
    }

    List<String> events() {
      return JsonOutput.events(rows());
    }
  }

  private ExampleRunner(SharedFarm farm) {
    driverPort = farm.driverPort();
    servers = farm.servers();
  }

  CommandRunner cli() {
    return servers.cli();
  }

  /** The loopback port that drivers may use. */
  int driverPort() {
    return driverPort;
  }

  /** The flag that picks the first server, or all three. */
  List<String> servers(boolean all) {
    return List.of("--servers", all ? servers.list() : servers.address(0));
  }

  Path newFile(String ending) throws IOException {
    return Files.createTempFile(cli().folder(), "run", ending);
  }

  Result onOne(String example, Object... flags) throws IOException {
    return run(example, servers(false), List.of(flags));
  }

  Result onThree(String example, Object... flags) throws IOException {
    return run(example, servers(true), List.of(flags));
  }

  /** Runs in logical time, and holds that one server and three give the same bytes. */
  Result anywhere(String example, Object... flags) throws IOException {
    Result spread = onThree(example, flags);
    assertThat(spread.trace()).isNotEmpty();
    assertThat(spread).as("the result on three servers").isEqualTo(onOne(example, flags));
    return spread;
  }

  Result inRealTime(String example, double timeScale, Object... flags) throws IOException {
    return onThree(example, "--real-time", "--time-scale", timeScale, WIDE_WINDOW, List.of(flags));
  }

  private Result run(String example, List<String> where, List<Object> flags) throws IOException {
    Path trace = newFile(".jsonl");
    String console =
        cli()
            .runInProcess("run", CheckoutPaths.example(example), where, flags, "--trace", trace)
            .succeeded()
            .out();
    return new Result(console, Files.readString(trace));
  }

  /** Gives one to a test that takes it as a parameter. */
  static final class Shared implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == ExampleRunner.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return new ExampleRunner(SharedFarm.of(context));
    }
  }
}
