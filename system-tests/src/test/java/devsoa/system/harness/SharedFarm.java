package devsoa.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Three servers that the classes of {@link TestGroup#SHARED_FARM} use in turn. A test must leave
 * them alive, with no run under way. Their models may use the network, and drivers the one loopback
 * port.
 */
public record SharedFarm(ServerProcesses servers, int driverPort) implements AutoCloseable {

  /** The farm, which starts at first use and stops after the last test. */
  public static SharedFarm of(ExtensionContext context) {
    return context
        .getStore(ExtensionContext.StoreScope.LAUNCHER_SESSION, ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(SharedFarm.class, type -> start(), SharedFarm.class);
  }

  private static SharedFarm start() {
    int port = ServerProcesses.freePorts(1).get(0);
    try {
      Path folder =
          Files.createTempDirectory(CheckoutPaths.root().resolve("system-tests/target"), "farm");
      return new SharedFarm(
          ServerProcesses.start(
              folder,
              3,
              ServerProcesses.LONG_TIMEOUTS,
              "--allow-network",
              "--allow-driver",
              "127.0.0.1:" + port),
          port);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    servers.close();
  }

  /** Gives the farm to a method that takes it as a parameter. */
  public static final class Resolver implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedFarm.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return of(context);
    }
  }
}
