package devsoa.main.restart;

import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.wsdl.ServerAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for the other servers of restored runs. They may be starting too, and the members of a farm
 * cannot be called until this server has joined it.
 */
public final class PeerAwaiter {
  private static final Duration TIMEOUT = Duration.ofSeconds(15);
  private static final Duration RETRY_DELAY = Duration.ofMillis(250);

  private final PartitionLauncher launcher;
  private final Executor threads;

  public PeerAwaiter(PartitionLauncher launcher, Executor threads) {
    this.launcher = launcher;
    this.threads = threads;
  }

  /** Completes when every server has answered, or after {@link #TIMEOUT}. */
  public CompletableFuture<?> await(Collection<ServerAddress> servers) {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    return CompletableFuture.allOf(
            servers.stream()
                .map(server -> CompletableFuture.runAsync(() -> poll(server, deadline), threads))
                .toArray(CompletableFuture<?>[]::new))
        .orTimeout(TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void poll(ServerAddress server, long deadline) {
    while (System.nanoTime() - deadline < 0) {
      try {
        launcher.status(server);
        return;
      } catch (FarmException notYet) {
        LockSupport.parkNanos(RETRY_DELAY.toNanos());
      }
    }
  }
}
