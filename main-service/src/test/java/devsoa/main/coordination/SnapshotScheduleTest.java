package devsoa.main.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotScheduleTest {
  @ParameterizedTest
  @CsvSource({"0.05, 3, 0.01, 1", "0.2, 40000, 0.5, 1", "2, 1000000, 6, 1.2"})
  void snapshotsTakeAtMostATwentiethOfTheRun(
      double buildSeconds, long components, double firstCost, double growth) {
    SnapshotSchedule schedule = new SnapshotSchedule(buildSeconds, components);
    double elapsed = 0;
    double total = 0;
    double cost = firstCost;
    for (int i = 0; i < 30; i++) {
      elapsed += schedule.delay(elapsed) + cost;
      total += cost;
      schedule.recordCost(cost);
      cost *= growth;

      assertThat(total / elapsed).isLessThanOrEqualTo(0.05);
    }
    assertThat(total / elapsed).isGreaterThan(0.008);
  }
}
