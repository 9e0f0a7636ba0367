package devsoa.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.cxf.endpoint.Client;
import org.apache.cxf.interceptor.AttachmentInInterceptor;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.transport.http.HTTPConduit;

/**
 * Reads a response with MTOM attachments to its end before CXF parses it, and fails the call if the
 * closing boundary is missing. CXF would take a truncated attachment for a short one.
 */
final class MtomResponseInterceptor extends AbstractPhaseInterceptor<Message> {
  private static final Pattern BOUNDARY = Pattern.compile("boundary=\"?([^\";]+)");
  private static final int TAIL_BYTES = 256;

  private MtomResponseInterceptor() {
    super(Phase.RECEIVE);
    addBefore(AttachmentInInterceptor.class.getName());
  }

  /** Makes a client ask for MTOM. Base64 would take a third of the time of a traced run. */
  static void install(Client client) {
    ((HTTPConduit) client.getConduit()).getClient().setAccept("application/xop+xml, */*");
    client.getInInterceptors().add(new MtomResponseInterceptor());
  }

  @Override
  public void handleMessage(Message response) {
    Matcher boundary = BOUNDARY.matcher(String.valueOf(response.get(Message.CONTENT_TYPE)));
    if (!boundary.find()) {
      return;
    }
    try (InputStream in = response.getContent(InputStream.class)) {
      byte[] body = in.readAllBytes();
      int tail = Math.min(body.length, TAIL_BYTES);
      if (!new String(body, body.length - tail, tail, US_ASCII)
          .contains(boundary.group(1) + "--")) {
        throw new EOFException("the response was cut short");
      }
      response.setContent(InputStream.class, new ByteArrayInputStream(body));
    } catch (IOException e) {
      throw new Fault(e);
    }
  }
}
