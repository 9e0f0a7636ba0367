package devsoa.simulation.links;

import devsoa.simulation.FarmException;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.ws.WebServiceException;

/** The rules that SOAP calls and links share for a connection to a peer that has failed. */
final class PeerRetryPolicy {
  /** A call or link that keeps failing, though its peer is heard, gets this many peer timeouts. */
  static final int MAX_TIMEOUTS = 4;

  private static final long LONGEST_PAUSE_MILLIS = 200;

  private PeerRetryPolicy() {}

  static void backOff(int failures) throws InterruptedException {
    Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, 5L * failures));
  }

  /** Whether to give up at once. An unreachable peer is waited for only if it has been reached. */
  static boolean isFatal(WebServiceException failure, boolean everReached) {
    return !SoapFaults.isTransient(failure) || (!everReached && SoapFaults.isUnreachable(failure));
  }

  static FarmException explain(ServerAddress peer, WebServiceException failure) {
    ServiceFault fault = SoapFaults.explain(peer, failure);
    if (fault.getFaultInfo().getCode() == FaultCode.UNAUTHORIZED) {
      return new FarmException.ServerLost(
          "Server %s refused the farm's credential: start all servers with the same DEVSOA_TOKEN."
              .formatted(peer));
    }
    return FarmException.of(fault);
  }
}
