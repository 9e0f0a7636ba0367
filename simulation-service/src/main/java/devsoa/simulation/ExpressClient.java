package devsoa.simulation;

import devsoa.wsdl.EnvelopePost;
import devsoa.wsdl.Faults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.ShareId;
import jakarta.xml.ws.WebServiceException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The calling side of the {@link ExpressLane}. It fails as a generated client does. */
final class ExpressClient {
  /** What became of a batch. */
  enum Delivery {
    ACCEPTED,
    NOT_YET,
    NO_SUCH_SHARE
  }

  private interface Reading<T> {
    T from(FlatEnvelope response) throws XMLStreamException;
  }

  private final EnvelopePost post;

  ExpressClient(EnvelopePost post) {
    this.post = post;
  }

  /** The reply frame, or none if it is not in yet. */
  List<byte[]> callShare(ShareId share, long sequence, byte[] frame) throws ServiceFault {
    var request = new FlatEnvelope.Writer("callShare").share(share);
    request.number("sequence", sequence).bytes("frame", frame);
    return send(ExpressLane.CALL, request, "callShareResponse", xml -> xml.allBytes("reply"));
  }

  List<byte[]> pollShare(ShareId share, long taken, long waitMillis) throws ServiceFault {
    var request = new FlatEnvelope.Writer("pollShare").share(share);
    request.number("taken", taken).number("waitMillis", waitMillis);
    return send(ExpressLane.POLL, request, "pollShareResponse", xml -> xml.allBytes("reports"));
  }

  Delivery deliver(ShareId share, int sender, long sequence, LinkQueue.Batch batch)
      throws ServiceFault {
    var request = new FlatEnvelope.Writer("deliver").share(share);
    request.number("sender", sender).number("sequence", sequence);
    request.allBytes("messages", batch.messages()).bytes("note", batch.note());
    return send(ExpressLane.DELIVER, request, "deliverResponse", ExpressClient::delivery);
  }

  private static Delivery delivery(FlatEnvelope xml) throws XMLStreamException {
    if (!xml.flag("open")) {
      return Delivery.NO_SUCH_SHARE;
    }
    return xml.flag("accepted") ? Delivery.ACCEPTED : Delivery.NOT_YET;
  }

  private <T> T send(String action, FlatEnvelope.Writer request, String wrapper, Reading<T> reading)
      throws ServiceFault {
    try {
      FlatEnvelope response = FlatEnvelope.read(post.post(action, request.toBytes()));
      if (response.has(wrapper)) {
        return reading.from(response);
      }
      if (response.has("code")) {
        throw Faults.of(FaultCode.fromValue(response.text("code")), response.text("message"));
      }
      throw new WebServiceException(response.text("faultstring"));
    } catch (XMLStreamException | IllegalArgumentException e) {
      throw new WebServiceException(e);
    }
  }
}
