package devsoa.client;

import devsoa.wsdl.v1.ReadEventsResponse;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.wsdl.interceptors.DocLiteralInInterceptor;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Has Woodstox decode the base64 of a {@link ReadEventsResponse} straight from its input buffer.
 * JAXB copies the text into a string first, and so takes about twice as long in a JVM without the
 * optimizing compiler. The response is the same with or without this class.
 */
final class EventPageBase64Interceptor extends AbstractPhaseInterceptor<Message> {

  EventPageBase64Interceptor() {
    super(Phase.UNMARSHAL);
    addBefore(DocLiteralInInterceptor.class.getName());
  }

  @Override
  public void handleMessage(Message message) {
    if (message.getContent(XMLStreamReader.class) instanceof XMLStreamReader2 xml
        && xml.isStartElement()
        && xml.getLocalName().equals("readEventsResponse")) {
      JsonLinesExtractor extractor = new JsonLinesExtractor(xml);
      message.setContent(XMLStreamReader.class, extractor);
      message.getInterceptorChain().add(new JsonLinesSetter(extractor));
    }
  }

  /** Decodes the {@code jsonLines} element, and hides that element from JAXB. */
  private static final class JsonLinesExtractor extends StreamReaderDelegate {
    private final XMLStreamReader2 xml;
    private byte @Nullable [] jsonLines;

    JsonLinesExtractor(XMLStreamReader2 xml) {
      super(xml);
      this.xml = xml;
    }

    @Override
    public int next() throws XMLStreamException {
      if (xml.next() == START_ELEMENT && xml.getLocalName().equals("jsonLines")) {
        jsonLines = xml.getElementAsBinary();
        xml.next();
      }
      return xml.getEventType();
    }
  }

  /** Puts the decoded lines into the response that JAXB has unmarshalled. */
  private static final class JsonLinesSetter extends AbstractPhaseInterceptor<Message> {
    private final JsonLinesExtractor extractor;

    JsonLinesSetter(JsonLinesExtractor extractor) {
      super(Phase.PRE_LOGICAL);
      this.extractor = extractor;
    }

    @Override
    public void handleMessage(Message message) {
      if (message.getContent(List.class).get(0) instanceof ReadEventsResponse response) {
        response.setJsonLines(extractor.jsonLines);
      }
    }
  }
}
