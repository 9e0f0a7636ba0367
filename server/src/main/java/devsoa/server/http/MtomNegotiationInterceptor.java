package devsoa.server.http;

import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;

/**
 * Sends a response's binary fields as MTOM attachments, in place of base64, if the request's Accept
 * header names that format. Other callers get plain SOAP, which every stack can read.
 */
final class MtomNegotiationInterceptor extends AbstractPhaseInterceptor<Message> {
  MtomNegotiationInterceptor() {
    super(Phase.SETUP);
  }

  @Override
  public void handleMessage(Message response) {
    Object accept = response.getExchange().getInMessage().get(Message.ACCEPT_CONTENT_TYPE);
    if (accept instanceof String types && types.contains("application/xop+xml")) {
      response.put(Message.MTOM_ENABLED, true);
    }
  }
}
