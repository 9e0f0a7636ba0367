package devsoa.client;

import devsoa.common.DevsoaException;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.ws.WebServiceException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.transport.http.HTTPException;
import org.jspecify.annotations.Nullable;

/**
 * Calls one server's MainService, with retries, and turns failures into {@link DevsoaException}s.
 *
 * <p>To tell a busy server from a frozen one, it checks {@code /health} while a call is pending,
 * and gives up on the call only when a check times out.
 */
final class MainServiceConnection {

  /** One SOAP operation. */
  @FunctionalInterface
  interface SoapCall<T> {
    T invoke(MainPort port) throws ServiceFault;
  }

  private static final Duration HEALTH_CHECK_INTERVAL = Duration.ofSeconds(2);
  private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(6);
  private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration CALL_TIMEOUT = Duration.ofHours(1);
  private static final Duration RETRY_WINDOW = Duration.ofSeconds(4);
  private static final Duration RETRY_DELAY = Duration.ofMillis(200);

  private final ServerAddress server;
  private final @Nullable SSLContext trust;
  private final Duration restartWait;
  private final MainPort queryPort;
  private final MainPort callPort;
  private final ExecutorService executor =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "devsoa-call");
            thread.setDaemon(true);
            return thread;
          });
  private volatile boolean passedHealthCheck;

  MainServiceConnection(
      SoapClients clients,
      @Nullable SSLContext trust,
      ServerAddress server,
      String token,
      Duration restartWait) {
    this.restartWait = restartWait;
    this.server = server;
    this.trust = trust;
    this.queryPort = clients.connect(MainPort.class, server, token, QUERY_TIMEOUT);
    this.callPort = clients.connect(MainPort.class, server, token, CALL_TIMEOUT);
    MtomResponseInterceptor.install(ClientProxy.getClient(queryPort));
  }

  ServerAddress server() {
    return server;
  }

  /** How long a client that follows a run waits for this server to restart. */
  Duration restartWait() {
    return restartWait;
  }

  /** Whether a call failed for want of a connection or an answer, and was not refused. */
  static boolean isOutage(DevsoaException failure) {
    return failure.getCause() instanceof ServiceFault fault
        && fault.getCause() instanceof WebServiceException transport
        && SoapFaults.isTransient(transport);
  }

  /** Makes a call that must not be repeated, so it is never retried. */
  <T> T callOnce(SoapCall<T> call) {
    try {
      return callWithHealthChecks(call, callPort);
    } catch (WebServiceException e) {
      throw explain(e);
    }
  }

  /** Makes a call that may take long and is safe to retry. */
  <T> T callIdempotent(SoapCall<T> call) {
    return callWithRetries(call, callPort);
  }

  /** Makes a read-only call that the server answers promptly. */
  <T> T query(SoapCall<T> call) {
    return callWithRetries(call, queryPort);
  }

  /** Starts a {@link #query} on another thread. {@link #awaitResult} gives its result. */
  <T> Future<T> queryAsync(SoapCall<T> call) {
    return executor.submit(() -> query(call));
  }

  <T> T awaitResult(Future<T> answer) {
    try {
      return answer.get();
    } catch (InterruptedException e) {
      throw interrupted(e);
    } catch (ExecutionException e) {
      throw unwrap(e);
    }
  }

  private static RuntimeException unwrap(ExecutionException failure) {
    if (failure.getCause() instanceof ServiceFault fault) {
      return translate(fault);
    }
    return failure.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(failure);
  }

  private <T> T callWithRetries(SoapCall<T> call, MainPort port) {
    OptionalLong firstFailure = OptionalLong.empty();
    while (true) {
      try {
        return callWithHealthChecks(call, port);
      } catch (WebServiceException e) {
        long since = firstFailure.orElseGet(System::nanoTime);
        firstFailure = OptionalLong.of(since);
        if (System.nanoTime() - since > RETRY_WINDOW.toNanos() || !SoapFaults.isTransient(e)) {
          throw explain(e);
        }
      }
      try {
        Thread.sleep(RETRY_DELAY.toMillis());
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
    }
  }

  private <T> T callWithHealthChecks(SoapCall<T> call, MainPort port) {
    if (!passedHealthCheck) {
      // The token is sent only to an address that has passed a health check, which is not retried.
      ping();
    }
    Future<T> answer = executor.submit(() -> call.invoke(port));
    while (true) {
      try {
        return answer.get(HEALTH_CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        checkNotFrozen(answer);
      } catch (InterruptedException e) {
        throw interrupted(e);
      } catch (ExecutionException e) {
        throw unwrap(e);
      }
    }
  }

  /** Throws only on a timeout: if the server has exited, the pending call fails by itself. */
  private void checkNotFrozen(Future<?> answer) {
    try {
      requestHealth();
    } catch (IOException e) {
      if (!answer.isDone() && e instanceof SocketTimeoutException) {
        throw explain(new WebServiceException(e));
      }
    }
  }

  /** Checks the server's health, and returns the round-trip time. */
  Duration ping() {
    long start = System.nanoTime();
    try {
      int status = requestHealth();
      if (status == SoapFaults.USE_TLS && !server.secure()) {
        throw DevsoaException.farm(
            "Server %s refused plain HTTP. If it speaks TLS, write it as https://%s:%d."
                .formatted(server, server.host(), server.port()));

      } else if (status != HttpURLConnection.HTTP_OK) {
        throw new HTTPException(status, "", healthUrl());
      }
    } catch (IOException e) {
      throw explain(new WebServiceException(e));
    }
    passedHealthCheck = true;
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private int requestHealth() throws IOException {
    HttpURLConnection http = (HttpURLConnection) healthUrl().openConnection();
    if (trust != null && http instanceof HttpsURLConnection https) {
      https.setSSLSocketFactory(trust.getSocketFactory());
    }
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) HEALTH_TIMEOUT.toMillis());
    http.setReadTimeout((int) HEALTH_TIMEOUT.toMillis());
    int status = http.getResponseCode();
    if (status == HttpURLConnection.HTTP_OK) {
      http.getInputStream().close();
    } else {
      http.disconnect();
    }
    return status;
  }

  private URL healthUrl() throws MalformedURLException {
    return server.url("/health").toURL();
  }

  private DevsoaException explain(WebServiceException failure) {
    ServiceFault fault = SoapFaults.explain(server, failure);
    fault.initCause(failure);
    return translate(fault);
  }

  private static DevsoaException translate(ServiceFault fault) {
    DevsoaException.Kind kind =
        switch (fault.getFaultInfo().getCode()) {
          case MODEL_FAILED -> DevsoaException.Kind.MODEL;
          case WRONG_USAGE, NOT_FOUND -> DevsoaException.Kind.USAGE;
          case FARM_FAILED, UNAUTHORIZED, LIMIT_EXCEEDED -> DevsoaException.Kind.FARM;
        };
    return new DevsoaException(kind, fault.getFaultInfo().getMessage(), fault);
  }

  private DevsoaException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new DevsoaException(
        DevsoaException.Kind.FARM, "The wait for server " + server + " was interrupted.", cause);
  }
}
