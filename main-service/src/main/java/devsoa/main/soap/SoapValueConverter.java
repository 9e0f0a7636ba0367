package devsoa.main.soap;

import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.wsdl.XmlSanitizer;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.RunState;
import java.time.Instant;
import java.util.List;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;

/**
 * Converts single values to the generated SOAP types. Text from a model or its author must pass
 * through {@code xmlSafe}.
 */
public final class SoapValueConverter {
  private SoapValueConverter() {}

  public static @Nullable String xmlSafe(@Nullable String text) {
    return text == null ? null : XmlSanitizer.sanitize(text);
  }

  public static List<String> xmlSafe(List<String> texts) {
    return texts.stream().map(XmlSanitizer::sanitize).toList();
  }

  public static XMLGregorianCalendar date(long millis) {
    return DatatypeFactory.newDefaultInstance()
        .newXMLGregorianCalendar(Instant.ofEpochMilli(millis).toString());
  }

  public static RunState state(LifecycleState state) {
    return RunState.valueOf(state.name());
  }

  public static FailureKind failure(RunFailure failure) {
    return FailureKind.valueOf(failure.blame().name());
  }
}
