package devsoa.simulation.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import devsoa.simulation.FarmException;
import devsoa.simulation.soap.PeerOperations;
import devsoa.simulation.soap.SimulationEndpoint;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.ServiceFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import javax.xml.stream.XMLStreamException;

/**
 * Answers the three operations that carry a run's steps and messages straight from a connection,
 * since an HTTP server and CXF cost several times as much as all the rest of such a call. On the
 * wire it is the same SOAP over HTTP, so the {@link SimulationEndpoint} answers whatever does not
 * come this way, only more slowly.
 */
public final class ExpressLane {
  /** Whether a connection is one for the lane. */
  public enum Verdict {
    YES,
    NO,
    TOO_SOON_TO_SAY
  }

  private final PeerOperations farm;
  private final byte[] opening;

  public ExpressLane(PeerOperations farm, String farmToken) {
    this.farm = farm;
    opening = ExpressHttp.opening(farmToken).getBytes(ISO_8859_1);
  }

  /** Judges by a connection's first bytes: an {@link ExpressClient} with the farm's credential. */
  public Verdict takes(byte[] first) {
    String text = new String(first, ISO_8859_1);
    if (!text.startsWith(ExpressHttp.MARK)) {
      return ExpressHttp.MARK.startsWith(text) ? Verdict.TOO_SOON_TO_SAY : Verdict.NO;
    }
    if (!text.contains("\r\n\r\n")) {
      return first.length < ExpressHttp.LONGEST_HEAD ? Verdict.TOO_SOON_TO_SAY : Verdict.NO;
    }
    return ExpressHttp.begins(first, opening) ? Verdict.YES : Verdict.NO;
  }

  /**
   * Answers a connection's requests, from its first, until one comes that the lane does not take.
   * The caller then closes the connection.
   *
   * @throws IOException when the peer has closed it
   */
  public void serve(InputStream in, OutputStream out, long maxRequestBytes) throws IOException {
    ExpressHttp http = new ExpressHttp(in, out);
    while (ExpressHttp.begins(http.readHead(), opening)) {
      respond(http, maxRequestBytes);
    }
  }

  private void respond(ExpressHttp http, long maxRequestBytes) throws IOException {
    try {
      int length = http.bodyLength();
      if (length > maxRequestBytes) {
        http.skipBody();
        throw SoapFaults.of(
            FaultCode.LIMIT_EXCEEDED,
            "A request between servers has %d bytes, and its receiver takes %d (--max-request)."
                .formatted(length, maxRequestBytes));
      }
      http.write(ExpressHttp.ANSWER, answer(http.readBody()));
    } catch (ServiceFault fault) {
      http.write(ExpressHttp.FAULT, FlatEnvelope.fault(fault.getFaultInfo()));
    }
  }

  public byte[] answer(byte[] envelope) throws ServiceFault {
    try {
      FlatEnvelope xml = FlatEnvelope.read(envelope);
      if (xml.has("callShare")) {
        return ExpressMessages.of(farm.callShare(ExpressMessages.callShare(xml)));
      } else if (xml.has("deliver")) {
        return ExpressMessages.of(farm.deliver(ExpressMessages.deliver(xml)));
      } else if (xml.has("pollShare")) {
        return ExpressMessages.of(farm.pollShare(ExpressMessages.pollShare(xml)));
      }
      throw new XMLStreamException("It names no operation of the express lane");
    } catch (FarmException e) {
      throw e.toFault();
    } catch (XMLStreamException e) {
      throw SoapFaults.of(FaultCode.WRONG_USAGE, "The request cannot be read: " + e.getMessage());
    }
  }
}
