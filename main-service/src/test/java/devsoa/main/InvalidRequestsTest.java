package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.Driver;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartRun;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Invalid requests are refused with a typed fault and a message. */
class InvalidRequestsTest extends SharedServerFixture {
  private void assertInvalid(Consumer<StartRun> mistake, String code, String... words) {
    StartRun request = server.request("Pair", "1");
    mistake.accept(request);
    assertRefused(() -> server.start(request), code, words);
  }

  private static Assignment assign(String component, String to) {
    Assignment assignment = new Assignment();
    assignment.setComponent(component);
    assignment.setServer(to);
    return assignment;
  }

  @Test
  void eachInvalidFieldIsRefusedWithAMessage() {
    assertInvalid(run -> run.setModelId(null), "wrongUsage", "no modelId");
    assertInvalid(run -> run.setUntil(Double.NaN), "wrongUsage", "end time is NaN");
    assertInvalid(run -> run.setIterations(-1L), "wrongUsage", "at least 0");
    assertInvalid(run -> run.getOptions().setTimeScale(0.0), "wrongUsage", "above 0");
    assertInvalid(
        run -> run.getOptions().setPlacement("random"), "wrongUsage", "round-robin or clustered");
    assertInvalid(
        run -> run.getAssignments().add(assign("echo", "2")), "wrongUsage", "echo", "from 1 to 1");
    assertInvalid(run -> run.getServers().add("no such:address"), "wrongUsage", "host:port");
    assertInvalid(
        run -> run.getServers().addAll(List.of("localhost:1", "127.0.0.1:1")),
        "wrongUsage",
        "twice");
    assertInvalid(run -> run.getOptions().setReplay(new byte[] {'{'}), "wrongUsage", "Line 1 ");
    assertInvalid(
        run -> {
          run.getOptions().setRealTime(true);
          run.setIterations(5L);
        },
        "wrongUsage",
        "--until");
  }

  @Test
  void serversAndDriverAddressesThatTheOperatorDidNotListAreRefused() {
    assertInvalid(
        run -> run.getServers().addAll(List.of(TestServer.ADDRESS, "127.0.0.1:2")),
        "farmFailed",
        "--peers");
    assertInvalid(run -> run.getServers().add("127.0.0.1:2"), "farmFailed", "--peers");
    Driver driver = new Driver();
    driver.setKind("tcp");
    driver.setAddress("rig.invalid:80");
    driver.getInputs().add("in");
    assertInvalid(
        run -> run.getOptions().getDrivers().add(driver), "wrongUsage", "only in real time");
    assertInvalid(
        run -> {
          run.getOptions().setRealTime(true);
          run.getOptions().getDrivers().add(driver);
        },
        "unauthorized",
        "--allow-driver");
  }

  @Test
  void theFirstServerMayGoByTheNameThatTheClientKnows() throws Exception {
    StartRun request = server.request("Pair", "1");
    request.getServers().add(TestServer.CALLED_AS);
    request.getAssignments().add(assign("echo", TestServer.CALLED_AS));
    assertThat(server.run(request).getState()).isEqualTo(RunState.FINISHED);
  }

  @Test
  void noRandomRequestCausesAnInternalError() throws Exception {
    Random random = new Random(11);
    String ended = server.run(server.request("Ticker", "1")).getRunId();
    List<Object> words =
        Arrays.asList(
            null, "", " ", "all", "1", "-1", "a/b", "\0", "{x}", "1..", "tcp", ended, ended, ended);
    List<Method> operations = new ArrayList<>(List.of(MainPort.class.getMethods()));
    operations.sort(Comparator.comparing(Method::getName));
    int faults = 0;
    for (int i = 0; i < 40 * operations.size(); i++) {
      Method operation = operations.get(i % operations.size());
      try {
        operation.invoke(server.port, bean(operation.getParameterTypes()[0], random, words));
      } catch (InvocationTargetException e) {
        assertThat(e.getCause())
            .as(operation.getName())
            .isInstanceOf(ServiceFault.class)
            .hasMessageNotContaining("fault of its own")
            .hasMessageNotContaining("data folder");
        faults++;
      }
    }
    assertThat(faults).isGreaterThan(500);
  }

  private static Object bean(Class<?> type, Random random, List<Object> words) throws Exception {
    Object bean = type.getConstructor().newInstance();
    for (var field : type.getDeclaredFields()) {
      field.setAccessible(true);
      if (random.nextInt(field.getName().endsWith("Id") ? 10 : 2) > 0) {
        Object value = value(field.getGenericType(), random, words);
        if (value != null || !field.getType().isPrimitive()) {
          field.set(bean, value);
        }
      }
    }
    return bean;
  }

  private static Object value(Type type, Random random, List<Object> words) throws Exception {
    if (type instanceof ParameterizedType list) {
      return new ArrayList<>(Arrays.asList(value(list.getActualTypeArguments()[0], random, words)));
    }
    List<?> choices =
        switch (((Class<?>) type).getSimpleName()) {
          case "String" -> words;
          case "Long", "long" -> List.of(-1L, 0L, 3L, Long.MAX_VALUE);
          case "Integer", "int" -> List.of(-1, 0, 3, Integer.MAX_VALUE);
          case "Double", "double" -> List.of(-1.0, 0.0, Double.NaN, Double.POSITIVE_INFINITY);
          case "Boolean", "boolean" -> List.of(true, false);
          case "byte[]" -> List.of(new byte[0], new byte[] {-1});
          default -> List.of(bean((Class<?>) type, random, words));
        };
    return choices.get(random.nextInt(choices.size()));
  }
}
