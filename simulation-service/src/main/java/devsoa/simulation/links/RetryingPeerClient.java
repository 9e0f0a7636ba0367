package devsoa.simulation.links;

import static devsoa.simulation.links.PeerRetryPolicy.MAX_TIMEOUTS;

import devsoa.simulation.FarmException;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.GetStatus;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import jakarta.xml.ws.WebServiceException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes SOAP calls to one peer. Every operation between servers can be repeated safely, so a call
 * whose connection breaks is sent again, until the peer has been silent for the peer timeout.
 */
public final class RetryingPeerClient {
  /** One SOAP call. */
  public interface Call<T> {
    T on(SimulationPort port) throws ServiceFault;
  }

  private final ServerAddress peer;
  private final SimulationPort shortCalls;
  private final SimulationPort longCalls;
  private final long timeoutNanos;
  private final Executor threads;
  private volatile long lastHeard = System.nanoTime();
  private volatile boolean everHeard;
  private final AtomicReference<@Nullable FarmException> end = new AtomicReference<>();

  RetryingPeerClient(
      ServerAddress peer,
      SimulationPort shortCalls,
      SimulationPort longCalls,
      Duration peerTimeout,
      Executor threads) {
    this.peer = peer;
    this.shortCalls = shortCalls;
    this.longCalls = longCalls;
    timeoutNanos = peerTimeout.toNanos();
    this.threads = threads;
  }

  /** Makes a call that is small and is answered promptly, on this thread. */
  public <T> T call(Call<T> call) {
    return retry(call, shortCalls);
  }

  /** Makes a call that may take minutes, and meanwhile checks that the peer still answers. */
  public <T> T callLong(Call<T> call) {
    CompletableFuture<T> answer =
        CompletableFuture.supplyAsync(() -> retry(call, longCalls), threads);
    while (true) {
      try {
        return answer.get(timeoutNanos / 7, TimeUnit.NANOSECONDS);
      } catch (TimeoutException notYet) {
        call(port -> port.getStatus(new GetStatus()));
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      } catch (InterruptedException e) {
        throw end(FarmException.interrupted());
      }
    }
  }

  /** Makes a call without retrying, even after {@link #end}. */
  public <T> T callOnce(Call<T> call) {
    try {
      return call.on(shortCalls);
    } catch (ServiceFault fault) {
      throw FarmException.of(fault);
    } catch (WebServiceException e) {
      throw PeerRetryPolicy.explain(peer, e);
    }
  }

  /** Makes all further calls throw. Returns what they throw, which is the first reason given. */
  public FarmException end(FarmException reason) {
    return Objects.requireNonNullElse(end.compareAndExchange(null, reason), reason);
  }

  public boolean hasEnded() {
    return end.get() != null;
  }

  private <T> T retry(Call<T> call, SimulationPort port) {
    long began = System.nanoTime();
    for (int failures = 0; ; failures++) {
      FarmException ended = end.get();
      if (ended != null) {
        throw ended;
      }
      try {
        T answer = call.on(port);
        recordActivity();
        return answer;
      } catch (ServiceFault fault) {
        recordActivity();
        throw FarmException.of(fault);
      } catch (WebServiceException e) {
        if (shouldGiveUp(e, began, failures)) {
          throw end(PeerRetryPolicy.explain(peer, e));
        }
      }
      try {
        PeerRetryPolicy.backOff(failures);
      } catch (InterruptedException e) {
        throw FarmException.interrupted();
      }
    }
  }

  private boolean shouldGiveUp(WebServiceException failure, long began, int earlierFailures) {
    if (PeerRetryPolicy.isFatal(failure, everHeard)) {
      return true;
    }
    // One timeout proves nothing, since a pause of this server can cause it.
    if (earlierFailures == 0) {
      return false;
    }
    long now = System.nanoTime();
    boolean silent = now - lastHeard >= timeoutNanos && now - began >= timeoutNanos / 3;
    return silent
        || (earlierFailures >= MAX_TIMEOUTS && now - began >= MAX_TIMEOUTS * timeoutNanos);
  }

  private void recordActivity() {
    lastHeard = System.nanoTime();
    everHeard = true;
  }
}
