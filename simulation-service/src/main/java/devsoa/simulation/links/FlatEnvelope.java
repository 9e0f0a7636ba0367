package devsoa.simulation.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.simulation.partitions.RemotePartition;
import devsoa.wsdl.XmlSanitizer;
import devsoa.wsdl.v1.FaultDetail;
import devsoa.wsdl.v1.ShareId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A SOAP message in which an element's name alone says what it is, however it is nested. It reads
 * what it writes, and is no parser for anybody else's XML.
 */
final class FlatEnvelope {
  private static final String HEAD =
      "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body>";
  private static final String TAIL = "</s:Body></s:Envelope>";

  private final List<String> names = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();

  private FlatEnvelope() {}

  static FlatEnvelope read(byte[] bytes) throws XMLStreamException {
    String xml = new String(bytes, UTF_8);
    if (!xml.startsWith(HEAD) || !xml.endsWith(TAIL)) {
      throw new XMLStreamException("It is not an envelope as servers spell them");
    }
    FlatEnvelope envelope = new FlatEnvelope();
    for (int text = HEAD.length(); text < xml.length() - TAIL.length(); ) {
      int tag = xml.indexOf('<', text);
      int end = xml.indexOf('>', tag);
      if (xml.charAt(tag + 1) == '/') {
        envelope.names.add(xml.substring(tag + 2, end));
        envelope.texts.add(xml.substring(text, tag));
      }
      text = end + 1;
    }
    return envelope;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  String text(String name) throws XMLStreamException {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new XMLStreamException("The element '" + name + "' is missing");
    }
    String text = texts.get(index);
    return text.indexOf('&') < 0
        ? text
        : text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }

  long number(String name) throws XMLStreamException {
    try {
      return Long.parseLong(text(name));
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
    return text(name).equals("true");
  }

  ShareId share() throws XMLStreamException {
    return RemotePartition.id(text("runId"), smallNumber("index"));
  }

  List<byte[]> allBytes(String name) throws XMLStreamException {
    List<byte[]> all = new ArrayList<>();
    try {
      for (int i = 0; i < names.size(); i++) {
        if (names.get(i).equals(name)) {
          all.add(Base64.getDecoder().decode(texts.get(i)));
        }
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
    return XmlSanitizer.sanitize(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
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
