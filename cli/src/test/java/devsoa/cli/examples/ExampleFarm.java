package devsoa.cli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import devsoa.cli.testing.Checkout;
import devsoa.cli.testing.Cli;
import devsoa.cli.testing.Json;
import devsoa.cli.testing.Servers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Three {@code devsoa serve} processes that all tests of the examples share. */
final class ExampleFarm implements AutoCloseable {

  /** So wide that nothing is late, however crowded the machine. */
  static final List<String> WIDE_WINDOW = List.of("--window", "30s");

  private final Path folder;
  private final int driverPort = Servers.freePorts(1).get(0);
  private final Servers servers;

  /** What a run printed, and its trace. */
  record Result(String console, String trace) {

    List<String> lines() {
      return console.lines().toList();
    }

    List<JsonNode> rows() {
      return trace.lines().map(Json::of).toList();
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

    /** The trace, less the columns that only logical or only real time has. */
    List<String> events() {
      return rows().stream()
          .map(row -> List.of("time", "component", "port", "value").stream().map(row::get).toList())
          .map(List::toString)
          .toList();
    }
  }

  private ExampleFarm() {
    try {
      folder = Files.createTempDirectory(Checkout.root().resolve("cli/target"), "examples");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    servers =
        Servers.start(folder, 3, "--allow-network", "--allow-driver", "127.0.0.1:" + driverPort);
  }

  Cli cli() {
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
    return Files.createTempFile(folder, "run", ending);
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
            .runHere("run", Checkout.example(example), where, flags, "--trace", trace)
            .succeeded()
            .out();
    return new Result(console, Files.readString(trace));
  }

  @Override
  public void close() {
    servers.close();
  }

  /** Gives a test the farm, which starts at first use and stops after the last test. */
  static final class Shared implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == ExampleFarm.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(ExampleFarm.class, type -> new ExampleFarm());
    }
  }
}
