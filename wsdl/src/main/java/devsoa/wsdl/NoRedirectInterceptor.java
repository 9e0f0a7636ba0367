package devsoa.wsdl;

import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;

/**
 * Fails a call that is answered with an HTTP redirect. CXF would parse the redirect's body as SOAP.
 */
final class NoRedirectInterceptor extends AbstractPhaseInterceptor<Message> {
  static final class RedirectedException extends Exception {}

  NoRedirectInterceptor() {
    super(Phase.RECEIVE);
  }

  @Override
  public void handleMessage(Message reply) {
    if (reply.get(Message.RESPONSE_CODE) instanceof Integer status && status / 100 == 3) {
      throw new Fault(new RedirectedException());
    }
  }
}
