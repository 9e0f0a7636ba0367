package devsoa.client;

import devsoa.client.errors.DevsoaException;
import devsoa.wsdl.EnvelopePost;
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
import org.apache.cxf.transport.http.HTTPException;
import org.jspecify.annotations.Nullable;

/**
 * The line to one server's MainService. It tells a busy server from a frozen one: while an answer
 * is awaited it asks for the server's health, and gives up only when that goes unanswered.
 */
final class MainServiceConnection {

  /** One SOAP operation. */
  @FunctionalInterface
  interface SoapCall<T> {
    T on(MainPort port) throws ServiceFault;
  }

  private static final Duration BEFORE_HEALTH_CHECK = Duration.ofSeconds(2);
  private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(6);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration WORK_TIMEOUT = Duration.ofHours(1);
  private static final Duration RETRY_FOR = Duration.ofSeconds(4);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(200);

  private final ServerAddress server;
  private final @Nullable SSLContext trust;
  private final MainPort reading;
  private final MainPort working;
  private final EnvelopePost envelopes;
  private final ExecutorService callers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "devsoa-call");
            thread.setDaemon(true);
            return thread;
          });
  private volatile boolean reached;

  MainServiceConnection(
      SoapClients clients, @Nullable SSLContext trust, ServerAddress server, String token) {
    this.server = server;
    this.trust = trust;
    this.reading = clients.connect(MainPort.class, server, token, READ_TIMEOUT);
    this.envelopes = clients.post(MainPort.class, server, token, READ_TIMEOUT);
    this.working = clients.connect(MainPort.class, server, token, WORK_TIMEOUT);
  }

  ServerAddress server() {
    return server;
  }

  /** Makes a call that must not happen twice. */
  <T> T callOnce(SoapCall<T> call) {
    try {
      return await(call, working);
    } catch (WebServiceException e) {
      throw explain(e);
    }
  }

  /** Makes a call that may take long, and does no harm when repeated. */
  <T> T callIdempotent(SoapCall<T> call) {
    return retrying(call, working);
  }

  /** Makes a call that is answered at once, and changes nothing. */
  <T> T query(SoapCall<T> call) {
    return retrying(call, reading);
  }

  /** Begins a {@link #query}, whose {@link #awaitResult} is taken later. */
  <T> Future<T> queryAsync(SoapCall<T> call) {
    return callers.submit(() -> query(call));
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

  /** For a {@link SoapCall} that writes and reads its own envelopes. */
  EnvelopePost envelopes() {
    return envelopes;
  }

  private static RuntimeException unwrap(ExecutionException failure) {
    if (failure.getCause() instanceof ServiceFault fault) {
      return translate(fault);
    }
    return failure.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(failure);
  }

  private <T> T retrying(SoapCall<T> call, MainPort port) {
    OptionalLong firstFailure = OptionalLong.empty();
    while (true) {
      try {
        return await(call, port);
      } catch (WebServiceException e) {
        long since = firstFailure.orElseGet(System::nanoTime);
        firstFailure = OptionalLong.of(since);
        if (System.nanoTime() - since > RETRY_FOR.toNanos() || !SoapFaults.isTransient(e)) {
          throw explain(e);
        }
      }
      try {
        Thread.sleep(RETRY_PAUSE.toMillis());
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
    }
  }

  private <T> T await(SoapCall<T> call, MainPort port) {
    if (!reached) {
      // No token goes to an address before it has answered as a server, and none is retried.
      ping();
    }
    Future<T> answer = callers.submit(() -> call.on(port));
    while (true) {
      try {
        return answer.get(BEFORE_HEALTH_CHECK.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        checkNotFrozen(answer);
      } catch (InterruptedException e) {
        throw interrupted(e);
      } catch (ExecutionException e) {
        throw unwrap(e);
      }
    }
  }

  /** Only silence counts. A server that has gone ends the awaited call by itself. */
  private void checkNotFrozen(Future<?> answer) {
    try {
      health();
    } catch (IOException e) {
      if (!answer.isDone() && e instanceof SocketTimeoutException) {
        throw explain(new WebServiceException(e));
      }
    }
  }

  /** Asks for the server's health, and tells how long the answer took. */
  Duration ping() {
    long begun = System.nanoTime();
    int status;
    try {
      status = health();
    } catch (IOException e) {
      throw explain(new WebServiceException(e));
    }
    if (status == SoapFaults.USE_TLS && !server.secure()) {
      throw DevsoaException.farm(
          "Server %s refused plain HTTP. If it speaks TLS, write it as https://%s:%d."
              .formatted(server, server.host(), server.port()));
    } else if (status / 100 == 3) {
      throw DevsoaException.farm(
          "Server "
              + server
              + " answered with a redirect, which is never followed: give the server's own address.");
    } else if (status != HttpURLConnection.HTTP_OK) {
      throw explain(new WebServiceException(new HTTPException(status, "", healthUrl())));
    }
    reached = true;
    return Duration.ofNanos(System.nanoTime() - begun);
  }

  private int health() throws IOException {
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

  private URL healthUrl() {
    try {
      return server.url("/health").toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException("A server's address is always a URL.", e);
    }
  }

  private DevsoaException explain(WebServiceException failure) {
    return translate(SoapFaults.explain(server, failure));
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
