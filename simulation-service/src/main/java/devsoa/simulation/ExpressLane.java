package devsoa.simulation;

import devsoa.wsdl.Faults;
import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.DeliverResponse;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.ServiceFault;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Answers the three operations that carry a run's steps and messages without going through CXF,
 * whose layers cost as much as all the rest of such a call. The SOAP is the same, so a server that
 * does not use the lane answers them through its {@link SimulationEndpoint}, only more slowly.
 */
public final class ExpressLane {
  static final String CALL = "urn:devsoa:v1:callShare";
  static final String POLL = "urn:devsoa:v1:pollShare";
  static final String DELIVER = "urn:devsoa:v1:deliver";

  private static final Set<String> ACTIONS = Set.of(CALL, POLL, DELIVER);

  /** An HTTP status, and a body of the type {@code text/xml; charset=UTF-8}. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Answer(int status, byte[] envelope) {}

  private final FarmOperations farm;

  ExpressLane(FarmOperations farm) {
    this.farm = farm;
  }

  /** Whether a request with this {@code SOAPAction} header is one for the lane. */
  public boolean takes(@Nullable String soapAction) {
    return soapAction != null && ACTIONS.contains(unquoted(soapAction));
  }

  /** Answers a request that it {@link #takes}. The caller must have the farm's credential. */
  public Answer answer(String soapAction, byte[] envelope) {
    ServiceFault fault;
    try {
      FlatEnvelope request = FlatEnvelope.read(envelope);
      FlatEnvelope.Writer response =
          switch (unquoted(soapAction)) {
            case CALL -> call(request);
            case POLL -> poll(request);
            case DELIVER -> deliver(request);
            default -> throw new IllegalArgumentException("Not for the lane: " + soapAction);
          };
      return new Answer(200, response.toBytes());
    } catch (FarmException e) {
      fault = e.toFault();
    } catch (XMLStreamException e) {
      fault = Faults.of(FaultCode.WRONG_USAGE, "The request cannot be read: " + e.getMessage());
    }
    return new Answer(500, FlatEnvelope.fault(fault.getFaultInfo()));
  }

  private FlatEnvelope.Writer call(FlatEnvelope xml) throws XMLStreamException {
    CallShare request = new CallShare();
    request.setShare(xml.share());
    request.setSequence(xml.number("sequence"));
    request.setFrame(xml.bytes("frame"));
    return new FlatEnvelope.Writer("callShareResponse")
        .bytes("reply", farm.callShare(request).getReply());
  }

  private FlatEnvelope.Writer poll(FlatEnvelope xml) throws XMLStreamException {
    PollShare request = new PollShare();
    request.setShare(xml.share());
    request.setTaken(xml.number("taken"));
    request.setWaitMillis(xml.number("waitMillis"));
    return new FlatEnvelope.Writer("pollShareResponse")
        .allBytes("reports", farm.pollShare(request).getReports());
  }

  private FlatEnvelope.Writer deliver(FlatEnvelope xml) throws XMLStreamException {
    Deliver request = new Deliver();
    request.setShare(xml.share());
    request.setSender(xml.smallNumber("sender"));
    request.setSequence(xml.number("sequence"));
    request.getMessages().addAll(xml.allBytes("messages"));
    request.setNote(xml.bytes("note"));
    DeliverResponse response = farm.deliver(request);
    return new FlatEnvelope.Writer("deliverResponse")
        .flag("open", response.isOpen())
        .flag("accepted", response.isAccepted());
  }

  private static String unquoted(String soapAction) {
    return soapAction.replace("\"", "");
  }
}
