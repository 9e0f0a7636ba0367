package devsoa.simulation.links;

import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.CallShareResponse;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.DeliverResponse;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.PollShareResponse;
import javax.xml.stream.XMLStreamException;

/** The envelopes of the {@link ExpressLane}'s three operations, to and from their beans. */
public final class ExpressMessages {
  private ExpressMessages() {}

  public static byte[] of(CallShare request) {
    return new FlatEnvelope.Writer("callShare")
        .share(request.getShare())
        .number("sequence", request.getSequence())
        .bytes("frame", request.getFrame())
        .toBytes();
  }

  static CallShare callShare(FlatEnvelope xml) throws XMLStreamException {
    CallShare request = new CallShare();
    request.setShare(xml.share());
    request.setSequence(xml.number("sequence"));
    request.setFrame(xml.bytes("frame"));
    return request;
  }

  static byte[] of(CallShareResponse response) {
    return new FlatEnvelope.Writer("callShareResponse")
        .bytes("reply", response.getReply())
        .toBytes();
  }

  static CallShareResponse callShareResponse(FlatEnvelope xml) throws XMLStreamException {
    CallShareResponse response = new CallShareResponse();
    response.setReply(xml.bytes("reply"));
    return response;
  }

  public static byte[] of(PollShare request) {
    return new FlatEnvelope.Writer("pollShare")
        .share(request.getShare())
        .number("taken", request.getTaken())
        .number("waitMillis", request.getWaitMillis())
        .toBytes();
  }

  static PollShare pollShare(FlatEnvelope xml) throws XMLStreamException {
    PollShare request = new PollShare();
    request.setShare(xml.share());
    request.setTaken(xml.number("taken"));
    request.setWaitMillis(xml.number("waitMillis"));
    return request;
  }

  static byte[] of(PollShareResponse response) {
    return new FlatEnvelope.Writer("pollShareResponse")
        .allBytes("reports", response.getReports())
        .toBytes();
  }

  static PollShareResponse pollShareResponse(FlatEnvelope xml) throws XMLStreamException {
    PollShareResponse response = new PollShareResponse();
    response.getReports().addAll(xml.allBytes("reports"));
    return response;
  }

  public static byte[] of(Deliver request) {
    return new FlatEnvelope.Writer("deliver")
        .share(request.getShare())
        .number("sender", request.getSender())
        .number("sequence", request.getSequence())
        .allBytes("messages", request.getMessages())
        .bytes("note", request.getNote())
        .toBytes();
  }

  static Deliver deliver(FlatEnvelope xml) throws XMLStreamException {
    Deliver request = new Deliver();
    request.setShare(xml.share());
    request.setSender(xml.smallNumber("sender"));
    request.setSequence(xml.number("sequence"));
    request.getMessages().addAll(xml.allBytes("messages"));
    request.setNote(xml.bytes("note"));
    return request;
  }

  static byte[] of(DeliverResponse response) {
    return new FlatEnvelope.Writer("deliverResponse")
        .flag("open", response.isOpen())
        .flag("accepted", response.isAccepted())
        .toBytes();
  }

  static DeliverResponse deliverResponse(FlatEnvelope xml) throws XMLStreamException {
    DeliverResponse response = new DeliverResponse();
    response.setOpen(xml.flag("open"));
    response.setAccepted(xml.flag("accepted"));
    return response;
  }
}
