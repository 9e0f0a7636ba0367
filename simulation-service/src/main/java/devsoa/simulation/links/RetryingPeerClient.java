package devsoa.simulation.links;

import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.WorkerLimits;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.GetStatus;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import jakarta.xml.ws.WebServiceException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One run's calls to one peer. They can all be repeated safely, so one whose connection breaks is
 * sent again, until the peer has been silent for the peer timeout.
 *
 * <p>A peer answers an ordinary call within a beat even when its worker is busy, so silence means
 * that the server itself is dead, frozen or cut off.
 */
public final class RetryingPeerClient {
  /** A request that may not fit a socket's buffer: writing it to a frozen peer would never end. */
  private static final int BULKY = 16 << 10;

  /** A call that keeps failing is given this many peer timeouts while others get through. */
  private static final int STUBBORN = 4;

  private static final long LONGEST_PAUSE_MILLIS = 200;

  /** One SOAP call. */
  public interface Call<C, T> {
    T on(C client) throws ServiceFault;
  }

  /** A peer's generated clients: for prompt calls, and for those that take long. */
  record Ports(SimulationPort prompt, SimulationPort patient) {}

  private final ServerAddress peer;
  private final ExpressClient express;
  private final Ports ports;
  private final WorkerLimits limits;
  private final Executor background;
  private final Duration leastEffort;
  private volatile long lastHeard = System.nanoTime();
  private volatile boolean everHeard;
  private volatile @Nullable FarmException end;

  /** A call is tried for at least {@code leastEffort}, however long the peer has been silent. */
  RetryingPeerClient(
      ServerAddress peer,
      ExpressClient express,
      Ports ports,
      WorkerLimits limits,
      Executor background,
      Duration leastEffort) {
    this.peer = peer;
    this.express = express;
    this.ports = ports;
    this.limits = limits;
    this.background = background;
    this.leastEffort = leastEffort;
  }

  /** Makes a call that is small and is answered promptly, on this thread. */
  public <T> T call(Call<SimulationPort, T> call) {
    return repeat(call, ports.prompt());
  }

  /**
   * Makes a call that is answered promptly once that many bytes have been sent. Whoever makes such
   * calls must {@link #end} the connection.
   */
  public <T> T express(long bytes, Call<ExpressClient, T> call) {
    return bytes < BULKY ? repeat(call, express) : watched(call, express);
  }

  /** Makes a call that may take minutes, for as long as the peer shows signs of life. */
  public <T> T callPatiently(Call<SimulationPort, T> call) {
    return watched(call, ports.patient());
  }

  /** Makes a call once, even if the connection has ended. */
  public <T> T callOnce(Call<SimulationPort, T> call) {
    try {
      return call.on(ports.prompt());
    } catch (ServiceFault fault) {
      throw FarmException.of(fault);
    } catch (WebServiceException e) {
      throw lost(e);
    }
  }

  /**
   * Stops all retrying: calls throw {@code reason} from now on, unless there was an earlier one.
   */
  public synchronized FarmException end(FarmException reason) {
    if (end == null) {
      end = reason;
      express.close();
    }
    return end;
  }

  public boolean hasEnded() {
    return end != null;
  }

  public Duration beat() {
    return limits.heartbeat();
  }

  private <C, T> T watched(Call<C, T> call, C port) {
    CompletableFuture<T> answer =
        CompletableFuture.supplyAsync(() -> repeat(call, port), background);
    while (true) {
      try {
        return answer.get(limits.heartbeat().toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException notYet) {
        call(prompt -> prompt.getStatus(new GetStatus()));
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      } catch (InterruptedException e) {
        throw end(DaemonThreads.interrupted());
      }
    }
  }

  private <C, T> T repeat(Call<C, T> call, C port) {
    long began = System.nanoTime();
    for (int failures = 0; ; failures++) {
      FarmException ended = end;
      if (ended != null) {
        throw ended;
      }
      try {
        T answer = call.on(port);
        heard();
        return answer;
      } catch (ServiceFault fault) {
        heard();
        throw FarmException.of(fault);
      } catch (WebServiceException e) {
        if (isHopeless(e, began, failures)) {
          throw end(lost(e));
        }
      }
      try {
        Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, 5L * failures));
      } catch (InterruptedException e) {
        throw DaemonThreads.interrupted();
      }
    }
  }

  private boolean isHopeless(WebServiceException failure, long began, int earlierFailures) {
    if (!SoapFaults.isTransient(failure) || (!everHeard && SoapFaults.isUnreachable(failure))) {
      return true;
    }
    // One failure proves nothing: it may be this server that was held up.
    if (earlierFailures == 0) {
      return false;
    }
    long now = System.nanoTime();
    long timeout = limits.peerTimeout().toNanos();
    boolean silent = now - lastHeard >= timeout && now - began >= leastEffort.toNanos();
    return silent || (earlierFailures >= STUBBORN && now - began >= STUBBORN * timeout);
  }

  private void heard() {
    lastHeard = System.nanoTime();
    everHeard = true;
  }

  private FarmException lost(WebServiceException failure) {
    ServiceFault fault = SoapFaults.explain(peer, failure);
    if (fault.getFaultInfo().getCode() == FaultCode.UNAUTHORIZED) {
      return new FarmException.ServerLost(
          "Server %s refused the farm's credential: start all servers with the same DEVSOA_TOKEN."
              .formatted(peer));
    }
    return FarmException.of(fault);
  }

  /** How long an ordinary call waits before it is sent again. */
  static Duration promptTimeout(WorkerLimits limits) {
    return limits.peerTimeout().dividedBy(3);
  }
}
