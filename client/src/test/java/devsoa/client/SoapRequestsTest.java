package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SoapRequestsTest {
  private static final RunSettings EVERYTHING =
      RunSettings.NONE
          .with(Setting.ROOT, "Gpt")
          .with(Setting.ARGS, List.of("10", ""))
          .with(Setting.ITERATIONS, 7L)
          .with(Setting.UNTIL, 2.5)
          .with(Setting.SEED, Long.MIN_VALUE)
          .with(Setting.SHOW_STATE, true)
          .with(Setting.MAX_ITERATIONS_AT_INSTANT, 9L)
          .with(Setting.SERVERS, List.of("a:1", "b:2"))
          .with(Setting.PLACEMENT, "clustered")
          .with(Setting.THREADS, 2)
          .with(Setting.DROP_LINK_DELAYS, true)
          .with(Setting.REAL_TIME, true)
          .with(Setting.TIME_SCALE, 0.5)
          .with(Setting.WINDOW, Duration.ofMillis(20))
          .with(Setting.KEEP_ALIVE, true)
          .with(Setting.ON_LATE, "fail")
          .with(Setting.MAX_LAG, Duration.ofMillis(1500))
          .with(Setting.TRACE, true)
          .with(Setting.ON_SERVER_LOSS, "fail")
          .withText(Setting.CHECKPOINT_FILE, List.of("run.checkpoint"))
          .with(Setting.RESUME_FROM, "c1")
          .with(Setting.WATCH, true)
          .with(Setting.START_PAUSED, true)
          .with(Setting.REPLAY, "caf\u00e9")
          .withText(Setting.INJECTIONS, List.of("1:in=job"))
          .withText(Setting.ASSIGNMENTS, List.of("ef/genr=2"))
          .withText(Setting.ACTIVITIES, List.of("motor=real"))
          .withText(Setting.DRIVERS, List.of("screen", "udp:127.0.0.1:9,in=x,out=y"));

  @Test
  void everyElementOfTheRequestIsFilledFromItsSetting() {
    StartRun request = SoapRequests.startRun("m", EVERYTHING);
    RunOptions options = request.getOptions();

    assertThat(request).hasNoNullFieldsOrProperties();
    assertThat(options).hasNoNullFieldsOrProperties();
    assertThat(request.getArgs()).containsExactly("10", "");
    assertThat(request.getServers()).containsExactly("a:1", "b:2");
    assertThat(request.getAssignments())
        .extracting("component", "server")
        .containsExactly(tuple("ef/genr", "2"));
    assertThat(options.getSeed()).isEqualTo(Long.MIN_VALUE);
    assertThat(options.getWindow()).isEqualTo(0.02);
    assertThat(options.getMaxLag()).isEqualTo(1.5);
    assertThat(options.getReplay()).isEqualTo("caf\u00e9".getBytes(UTF_8));
    assertThat(options.getInjections())
        .extracting("time", "port", "value")
        .containsExactly(tuple(1.0, "in", "job"));
    assertThat(options.getActivities())
        .extracting("name", "mode")
        .containsExactly(tuple("motor", "real"));
    assertThat(options.getDrivers())
        .extracting("kind", "address", "inputs", "outputs", "format")
        .containsExactly(tuple("udp", "127.0.0.1:9", List.of("x"), List.of("y"), "port=value"));
  }

  @Test
  void unsetSettingsAreLeftToTheServer() {
    StartRun request = SoapRequests.startRun("m", RunSettings.NONE);

    assertThat(request.getUntil()).isNull();
    assertThat(request.getOptions())
        .hasAllNullFieldsOrPropertiesExcept("injections", "activities", "drivers");
  }

  @Test
  void theSeedBelongsToTheExperimentAndNotToItsTrials() {
    StartExperiment request =
        SoapRequests.startExperiment(
            "m", EVERYTHING, 3, List.of(VariedParameterSetting.parse("n=1,2")));

    assertThat(request.getSeed()).isEqualTo(Long.MIN_VALUE);
    assertThat(request.getOptions().getSeed()).isNull();
    assertThat(request.getReplications()).isEqualTo(3);
    assertThat(request.getVary())
        .extracting("name", "values")
        .containsExactly(tuple("n", List.of("1", "2")));
  }
}
