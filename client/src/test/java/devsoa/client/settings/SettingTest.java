package devsoa.client.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import devsoa.client.TextCorruption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {

  @Test
  void anInjectedValueMayHoldColonsAndEqualsSigns() {
    assertThat(Setting.INJECTIONS.parse("2.5:in=a=b:c"))
        .isEqualTo(new InjectionSetting(2.5, "in", "a=b:c"));
  }

  @Test
  void aWholeNumberMayHaveAnExponent() {
    assertThat(Setting.ITERATIONS.parse("1e6")).isEqualTo(1_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "NaN", "Infinity", "1e999", "5d", "0x10", "1,5"})
  void aTimeIsAPlainFiniteNumberFromZero(String text) {
    assertThatThrownBy(() -> Setting.UNTIL.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("'" + text + "' is not a ");
  }

  @ParameterizedTest
  @CsvSource({
    "10ms, 10000000",
    "0.5 ms, 500000",
    "250us, 250000",
    "2s, 2000000000",
    "1min, 60000000000",
    "0, 0"
  })
  void aWindowHasItsUnit(String text, long nanos) {
    Duration window = Setting.WINDOW.parse(text);

    assertThat(window).isEqualTo(Duration.ofNanos(nanos));
    assertThat(DurationFormat.parse(DurationFormat.format(window))).isEqualTo(window);
  }

  @Test
  void aDriverNamesItsAddressPortsAndFormat() {
    assertThat(Setting.DRIVERS.parse("udp:[::1]:9000,component=a/b,in=x,out=y,out=z,format=value"))
        .isEqualTo(
            new IoDriverSetting(
                "udp", "[::1]:9000", "a/b", List.of("x"), List.of("y", "z"), "value"));
  }

  @Property(seed = "3", tries = 500)
  void damagedTextIsParsedOrRefusedWithAMessage(@ForAll Random random) {
    Map.<Setting<?>, String>of(
            Setting.INJECTIONS, "10.5:in=job1",
            Setting.ASSIGNMENTS, "a/b=127.0.0.1:8080",
            Setting.ACTIVITIES, "motor=real",
            Setting.DRIVERS, "tcp:127.0.0.1:9000,in=a,out=b,format=value",
            Setting.WINDOW, "10.25ms",
            Setting.SEED, "-12e3")
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            sample -> {
              List<String> damaged = List.of(TextCorruption.to(sample.getValue(), random));
              Throwable thrown =
                  catchThrowable(() -> RunSettings.NONE.withText(sample.getKey(), damaged));
              if (thrown != null) {
                assertThat(thrown)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessageMatching("(?s)('.*' is |a ).+");
              }
            });
  }
}
