package devsoa.wsdl;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.xml.ws.WebServiceException;
import java.net.MalformedURLException;
import java.net.URI;
import org.apache.cxf.transport.http.HTTPException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoapFaultsTest {
  @ParameterizedTest
  @CsvSource({
    "400,true",
    "408,true",
    "503,true",
    "401,false",
    "404,false",
    "413,false",
    "426,false"
  })
  void aStatusIsTransientOnlyForATruncatedRequestOrAnUnavailableServer(int status, boolean again)
      throws MalformedURLException {
    HTTPException answer = new HTTPException(status, "", URI.create("http://localhost/").toURL());

    assertThat(SoapFaults.isTransient(new WebServiceException(answer))).isEqualTo(again);
  }
}
