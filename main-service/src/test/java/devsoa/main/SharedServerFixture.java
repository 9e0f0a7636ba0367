package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.requests.RunLimits;
import devsoa.wsdl.v1.ServiceFault;
import java.io.IOException;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share a server's models and workers, and each start with no runs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
abstract class SharedServerFixture {
  TestServer server;
  Path records;
  private int tests;

  @BeforeAll
  void startServer(@TempDir Path data) throws Exception {
    server = new TestServer(data);
  }

  @BeforeEach
  void forgetRuns() throws IOException {
    records = server.data.resolve("test" + ++tests);
    server.user = "ann";
    server.restart(records, RunLimits.DEFAULT);
  }

  @AfterAll
  void stopServer() {
    server.close();
  }

  static void assertRefused(ThrowingCallable call, String code, String... words) {
    assertThatThrownBy(call)
        .hasMessageContainingAll(words)
        .isInstanceOfSatisfying(
            ServiceFault.class,
            fault -> assertThat(fault.getFaultInfo().getCode().value()).isEqualTo(code));
  }
}
