package devsoa.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.wsdl.XmlText;
import devsoa.wsdl.v1.FaultDetail;
import devsoa.wsdl.v1.ShareId;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.cxf.staxutils.StaxUtils;
import org.jspecify.annotations.Nullable;

/** A SOAP message in which an element's name alone says what it is, however it is nested. */
final class FlatEnvelope {
  private static final XMLInputFactory PARSERS = parsers();
  private static final String HEAD =
      "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body>";
  private static final String TAIL = "</s:Body></s:Envelope>";

  private final Map<String, List<String>> texts = new HashMap<>();

  private FlatEnvelope() {}

  private static XMLInputFactory parsers() {
    XMLInputFactory factory = StaxUtils.createXMLInputFactory(true);
    // The size of a request is limited before it gets here. Lazy errors would be unchecked ones.
    factory.setProperty("com.ctc.wstx.maxTextLength", Integer.MAX_VALUE);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    return factory;
  }

  static FlatEnvelope read(byte[] xml) throws XMLStreamException {
    FlatEnvelope envelope = new FlatEnvelope();
    XMLStreamReader reader = PARSERS.createXMLStreamReader(new ByteArrayInputStream(xml));
    StringBuilder text = new StringBuilder();
    while (reader.hasNext()) {
      switch (reader.next()) {
        case XMLStreamConstants.START_ELEMENT -> text.setLength(0);
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
        case XMLStreamConstants.END_ELEMENT -> {
          envelope
              .texts
              .computeIfAbsent(reader.getLocalName(), name -> new ArrayList<>())
              .add(text.toString());
          text.setLength(0);
        }
        case XMLStreamConstants.DTD -> throw new XMLStreamException("A DTD is not allowed");
        default -> {}
      }
    }
    reader.close();
    return envelope;
  }

  boolean has(String name) {
    return texts.containsKey(name);
  }

  String text(String name) throws XMLStreamException {
    List<String> found = texts.getOrDefault(name, List.of());
    if (found.size() != 1) {
      throw new XMLStreamException("Expected one element '" + name + "', not " + found.size());
    }
    return found.get(0);
  }

  long number(String name) throws XMLStreamException {
    try {
      return Long.parseLong(text(name).strip());
    } catch (NumberFormatException e) {
      throw new XMLStreamException("The element '" + name + "' is not a whole number", e);
    }
  }

  int smallNumber(String name) throws XMLStreamException {
    long number = number(name);
    if (number != (int) number) {
      throw new XMLStreamException("The element '" + name + "' is out of range");
    }
    return (int) number;
  }

  boolean flag(String name) throws XMLStreamException {
    String text = text(name).strip();
    return text.equals("true") || text.equals("1");
  }

  ShareId share() throws XMLStreamException {
    return RemoteShare.id(text("runId"), smallNumber("index"));
  }

  List<byte[]> allBytes(String name) throws XMLStreamException {
    List<byte[]> all = new ArrayList<>();
    try {
      for (String text : texts.getOrDefault(name, List.of())) {
        all.add(Base64.getDecoder().decode(text.strip()));
      }
    } catch (IllegalArgumentException e) {
      throw new XMLStreamException("The element '" + name + "' is not one line of base64", e);
    }
    return all;
  }

  byte @Nullable [] bytes(String name) throws XMLStreamException {
    List<byte[]> all = allBytes(name);
    return all.isEmpty() ? null : all.get(0);
  }

  static byte[] fault(FaultDetail fault) {
    String message = escape(fault.getMessage());
    String body =
        """
        <s:Fault><faultcode>s:Server</faultcode><faultstring>%2$s</faultstring><detail>\
        <fault xmlns="urn:devsoa:v1"><code>%1$s</code><message>%2$s</message></fault>\
        </detail></s:Fault>\
        """
            .formatted(fault.getCode().value(), message);
    return (HEAD + body + TAIL).getBytes(UTF_8);
  }

  private static String escape(String text) {
    return XmlText.of(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Writes a request or a response. The elements must be given in the schema's order. */
  static final class Writer {
    private final String wrapper;
    private final StringBuilder xml = new StringBuilder(512);

    Writer(String wrapper) {
      this.wrapper = wrapper;
      xml.append(HEAD).append('<').append(wrapper).append(" xmlns=\"urn:devsoa:v1\">");
    }

    Writer share(ShareId id) {
      xml.append("<share>");
      element("runId", escape(id.getRunId())).number("index", id.getIndex());
      xml.append("</share>");
      return this;
    }

    Writer number(String name, long value) {
      return element(name, Long.toString(value));
    }

    Writer flag(String name, boolean value) {
      return element(name, Boolean.toString(value));
    }

    Writer bytes(String name, byte @Nullable [] value) {
      return value == null ? this : element(name, Base64.getEncoder().encodeToString(value));
    }

    Writer allBytes(String name, List<byte[]> values) {
      values.forEach(value -> bytes(name, value));
      return this;
    }

    byte[] toBytes() {
      return xml.append("</").append(wrapper).append('>').append(TAIL).toString().getBytes(UTF_8);
    }

    private Writer element(String name, String content) {
      xml.append('<')
          .append(name)
          .append('>')
          .append(content)
          .append("</")
          .append(name)
          .append('>');
      return this;
    }
  }
}
