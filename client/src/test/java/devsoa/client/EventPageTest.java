package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EventPageTest {

  private static final byte[] ANSWER =
      """
      <soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>\
      <readEventsResponse xmlns="urn:devsoa:v1"><jsonLines>e30K</jsonLines><cursor>42</cursor>\
      <done>true</done><state>finished</state></readEventsResponse></soap:Body></soap:Envelope>\
      """
          .getBytes(UTF_8);

  @Test
  void theUsualAnswerIsReadDirectly() {
    assertThat(EventPage.ofUsualAnswer(ANSWER).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(new EventPage("{}\n".getBytes(UTF_8), 42, true));
  }

  @Test
  void noAnswerThatIsCutShortIsTaken() {
    for (int length = 0; length < ANSWER.length; length++) {
      assertThat(EventPage.ofUsualAnswer(Arrays.copyOf(ANSWER, length))).isEmpty();
    }
  }
}
