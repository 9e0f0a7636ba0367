package devsoa.wsdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerAddressTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8081, 127.0.0.1:8081",
    "' Farm-A ', farm-a:8080",
    "[::1]:9, [::1]:9",
    "http://a:81/, a:81",
    "HTTP://a, a:80",
    "https://a, https://a:443",
    "http://a:81/devsoa/MainService?wsdl, a:81",
    "https://a:8443/lab/devsoa/SimulationService, https://a:8443/lab"
  })
  void everySpellingHasOneCanonicalFormThatParsesBack(String text, String canonical) {
    ServerAddress address = ServerAddress.parse(text);
    assertThat(address).hasToString(canonical).isEqualTo(ServerAddress.parse(canonical));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":80", "a:0", "a:70000", "a:b", "a b:1", "ftp://a", "http://"})
  void whatIsNoAddressIsRefusedWithAdvice(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ServerAddress.parse(text))
        .withMessageContaining("write host:port");
  }

  @Test
  void aCredentialInAnAddressIsRefusedAndNotRepeated() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ServerAddress.parse("http://me:secret@a:1"))
        .withMessageContaining("DEVSOA_TOKEN")
        .withMessageNotContaining("secret");
  }
}
