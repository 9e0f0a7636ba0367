package devsoa.wsdl;

import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.FaultDetail;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.ws.WebServiceException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLException;
import javax.xml.stream.XMLStreamException;
import org.apache.cxf.transport.http.HTTPException;

/** Makes typed faults, and turns a call that failed below SOAP into one. */
public final class SoapFaults {
  /** The HTTP status with which a TLS port answers plain HTTP. */
  public static final int USE_TLS = 426;

  private SoapFaults() {}

  /** A fault with a message that a person can act on. */
  public static ServiceFault of(FaultCode code, String message) {
    FaultDetail detail = new FaultDetail();
    detail.setCode(code);
    detail.setMessage(XmlSanitizer.sanitize(message));
    return new ServiceFault(detail.getMessage(), detail);
  }

  /** Explains in one sentence, which names the server, why a call got no typed answer. */
  public static ServiceFault explain(ServerAddress server, WebServiceException failure) {
    String who = "Server " + server;
    Optional<HTTPException> http = cause(failure, HTTPException.class);
    if (http.isPresent()) {
      return explainStatus(who, http.get().getResponseCode());
    }
    return of(FaultCode.FARM_FAILED, who + reason(failure));
  }

  /** Whether the connection failed, so that the same request may succeed on a new one. */
  public static boolean isTransient(WebServiceException failure) {
    Optional<HTTPException> http = cause(failure, HTTPException.class);
    if (http.isPresent()) {
      // A request that was cut off on its way is answered with 400 or 408.
      int status = http.get().getResponseCode();
      return status == 400 || status == 408 || (status >= 502 && status <= 504);
    }
    if (cause(failure, CertificateException.class).isPresent()) {
      return false;
    }
    // A reply that was cut off shows as XML that ends too soon.
    return cause(failure, IOException.class).isPresent()
        || cause(failure, XMLStreamException.class).isPresent();
  }

  /** Whether there is no such host, no way to it, or nothing that listens there. */
  public static boolean isUnreachable(WebServiceException failure) {
    return cause(failure, UnknownHostException.class).isPresent()
        || cause(failure, ConnectException.class).isPresent()
        || cause(failure, NoRouteToHostException.class).isPresent();
  }

  private static ServiceFault explainStatus(String who, int status) {
    if (status == 401 || status == 403) {
      return of(
          FaultCode.UNAUTHORIZED,
          who + " refused the token: set DEVSOA_TOKEN to one that it knows.");
    }
    if (status == USE_TLS) {
      return of(FaultCode.FARM_FAILED, who + " speaks TLS: write its address with https://.");
    }
    if (status == 413) {
      return of(FaultCode.LIMIT_EXCEEDED, who + " refused a request that is over its size limit.");
    }
    return of(
        FaultCode.FARM_FAILED,
        who
            + " answered with HTTP "
            + status
            + ": check that a devsoa server runs at that address.");
  }

  private static String reason(WebServiceException failure) {
    if (cause(failure, NoRedirectInterceptor.RedirectedException.class).isPresent()) {
      return " answered with a redirect, which is never followed: give the server's own address.";
    }
    if (cause(failure, UnknownHostException.class).isPresent()) {
      return " is unreachable (unknown host): check its name.";
    }
    if (cause(failure, ConnectException.class).isPresent()) {
      return " is unreachable (connection refused): check that it is running.";
    }
    if (cause(failure, SocketTimeoutException.class).isPresent()) {
      return " did not answer in time: it may be frozen or cut off.";
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String detail = root.getMessage() == null ? "no reason given" : root.getMessage();
    detail = detail.lines().findFirst().orElse("");
    if (cause(failure, SSLException.class).isPresent()) {
      return " could not be reached over TLS ("
          + detail
          + "): check that it speaks TLS and that its CA is trusted here.";
    }
    if (cause(failure, IOException.class).isPresent()) {
      return " broke off the connection (" + detail + ").";
    }
    return " gave no usable answer (" + detail + ").";
  }

  private static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> type) {
    for (Throwable t = failure; t != null; t = t.getCause()) {
      if (type.isInstance(t)) {
        return Optional.of(type.cast(t));
      }
    }
    return Optional.empty();
  }
}
