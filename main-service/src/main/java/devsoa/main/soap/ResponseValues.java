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

/** Single values of a response. Any text that a model or its author chose goes through here. */
public final class ResponseValues {
  private ResponseValues() {}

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

  public static FailureKind failure(RunFailure problem) {
    return FailureKind.valueOf(problem.blame().name());
  }
}
