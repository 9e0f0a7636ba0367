package devsoa.main.soap;

import devsoa.main.requests.Problem;
import devsoa.main.requests.State;
import devsoa.wsdl.XmlText;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.RunState;
import java.time.Instant;
import java.util.List;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;

/** Single values of a response. Any text that a model or its author chose goes through here. */
final class Texts {
  private Texts() {}

  static @Nullable String safe(@Nullable String text) {
    return text == null ? null : XmlText.of(text);
  }

  static List<String> safe(List<String> texts) {
    return texts.stream().map(XmlText::of).toList();
  }

  static XMLGregorianCalendar date(long millis) {
    return DatatypeFactory.newDefaultInstance()
        .newXMLGregorianCalendar(Instant.ofEpochMilli(millis).toString());
  }

  static RunState state(State state) {
    return RunState.valueOf(state.name());
  }

  static FailureKind failure(Problem problem) {
    return FailureKind.valueOf(problem.blame().name());
  }
}
