package devsoa.cli.server;

import devsoa.cli.access.Gate;
import devsoa.simulation.ExpressLane;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Takes the calls between servers that the {@link ExpressLane} answers past the servlet and CXF.
 */
final class Bypass extends Handler.Wrapper {

  private final ExpressLane lane;

  Bypass(Handler servlet, ExpressLane lane) {
    super(servlet);
    this.lane = lane;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    String action = request.getHeaders().get("SOAPAction");
    if (!(request.getAttribute(Entrance.CALLER) instanceof Gate.Caller caller && caller.farm())
        || !Entrance.SIMULATION.equals(request.getHttpURI().getPath())
        || action == null
        || !lane.takes(action)) {
      return super.handle(request, response, callback);
    }
    byte[] envelope;
    try {
      envelope = Content.Source.asInputStream(request).readAllBytes();
    } catch (IOException cutShort) {
      // With no answer the peer sends the call again, where a fault would end its run.
      callback.failed(new Request.Handler.AbortException(cutShort));
      return true;
    }
    ExpressLane.Answer answer = lane.answer(action, envelope);
    response.setStatus(answer.status());
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/xml; charset=UTF-8");
    response.write(true, ByteBuffer.wrap(answer.envelope()), callback);
    return true;
  }
}
