package devsoa.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.Variation;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Valid requests with a few fields overwritten at random are served or refused, and never cause an
 * internal error. Most of a request stays valid, so that it passes the checks of single runs.
 */
@Timeout(300)
class DamagedExperimentRequestsTest {
  private static final List<String> TEXTS =
      Arrays.asList(
          null,
          "",
          " ",
          "\0",
          "2",
          "-1",
          "last",
          "seed",
          "$1\\",
          "{last}",
          "{seed}",
          "{x}",
          "{",
          "1..",
          "3..1",
          "1..5:0",
          "1..1e99",
          "1..2:1e-99");

  /** None of these names another host. */
  private static final List<String> SERVERS =
      Arrays.asList(null, "", "all", "no such:address", StandaloneServer.ADDRESS);

  private final Random random = new Random(14);
  private final List<String> refusals = new ArrayList<>();
  private StandaloneServer server;
  private String modelId;

  private interface SoapCall {
    void run() throws ServiceFault;
  }

  @BeforeEach
  void startServer(@TempDir Path data) throws Exception {
    server = new StandaloneServer(data);
    modelId = server.upload("Counter.java");
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  void aDamagedStartIsRefusedWithAReasonOrStartsAnExperimentThatCanBeCancelled() throws Exception {
    List<ExperimentStatus> started = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      StartExperiment request = validStart();
      Variation variation = request.getVary().get(0);
      List<Object> parts = List.of(request, request, variation, variation, request.getOptions());
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        damageOneField(pick(parts));
      }
      attempt(() -> started.add(cancel(server.port.startExperiment(request).getExperimentId())));
    }

    assertThat(started).hasSizeGreaterThan(30);
    for (ExperimentStatus status : started) {
      assertThat(status.getState()).isNotEqualTo(RunState.RUNNING);
      assertNoInternalError(status.getError() + " " + status.getWarnings());
    }
    assertThat(server.port.listExperiments(new ListExperiments()).getExperiments()).isNotEmpty();
    assertThat(String.join("\n", refusals))
        .as("the checks of this module that were reached")
        .contains(
            "at least one replication",
            "no argument uses it",
            "which is not varied",
            "split it",
            "cannot be varied",
            "never gets there",
            "take a larger step",
            "leave out real time",
            "and no trace");
  }

  @Test
  void damagedQueriesAreAnsweredOrRefusedWithAReason() throws Exception {
    String id = server.port.startExperiment(validStart()).getExperimentId();
    ReadExperimentRows first = rowsOf(id);
    first.setWaitSeconds(60.0);
    assertThat(server.port.readExperimentRows(first).getRows()).isNotEmpty();
    cancel(id);
    for (int i = 0; i < 200; i++) {
      ReadExperimentRows read = rowsOf(id);
      damageOneField(read);
      attempt(() -> server.port.readExperimentRows(read));
      GetExperiment get = new GetExperiment();
      damageOneField(get);
      attempt(() -> server.port.getExperiment(get));
      attempt(() -> cancel(pick(TEXTS)));
    }

    assertThat(String.join("\n", refusals))
        .contains("no experimentId", "no experiment '", "Cursor 3", "waitSeconds");
  }

  private StartExperiment validStart() {
    Variation last = new Variation();
    last.setName("last");
    last.getValues().add("1..2");
    StartExperiment request = new StartExperiment();
    request.setModelId(modelId);
    request.setRoot("Counter");
    request.setOptions(new RunOptions());
    request.getVary().add(last);
    request.getArgs().add("{last}");
    return request;
  }

  private static ReadExperimentRows rowsOf(String id) {
    ReadExperimentRows request = new ReadExperimentRows();
    request.setExperimentId(id);
    return request;
  }

  private ExperimentStatus cancel(String id) throws ServiceFault {
    CancelExperiment request = new CancelExperiment();
    request.setExperimentId(id);
    return server.port.cancelExperiment(request);
  }

  private void attempt(SoapCall call) {
    try {
      call.run();
    } catch (ServiceFault fault) {
      assertNoInternalError(fault.getMessage());
      refusals.add(fault.getMessage());
    }
  }

  private static void assertNoInternalError(String message) {
    assertThat(message).doesNotContain("fault of its own", "data folder");
  }

  private void damageOneField(Object bean) throws ReflectiveOperationException {
    Field field = pick(List.of(bean.getClass().getDeclaredFields()));
    boolean servers = field.getName().equals("servers");
    field.setAccessible(true);
    field.set(bean, servers ? Arrays.asList(pick(SERVERS)) : value(field.getGenericType()));
  }

  private Object value(Type type) throws ReflectiveOperationException {
    if (type instanceof ParameterizedType list) {
      List<Object> values = new ArrayList<>();
      for (int left = random.nextInt(3); left > 0; left--) {
        values.add(value(list.getActualTypeArguments()[0]));
      }
      return values;
    }
    Class<?> plain = (Class<?>) type;
    return switch (plain.getSimpleName()) {
      case "String" -> pick(TEXTS);
      case "Long", "long" -> pick(List.of(Long.MIN_VALUE, -1L, 0L, 3L, Long.MAX_VALUE));
      case "Integer", "int" -> pick(List.of(-1, 0, 3, Integer.MAX_VALUE));
      case "Double", "double" -> pick(List.of(-1.0, 0.0, Double.NaN, Double.POSITIVE_INFINITY));
      case "Boolean", "boolean" -> true;
      case "byte[]" -> new byte[] {-1};
      default -> {
        Object bean = plain.getConstructor().newInstance();
        damageOneField(bean);
        yield bean;
      }
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
