package devsoa.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.RunEvent;
import org.junit.jupiter.api.Test;

class RunSummaryTextTest {

  @Test
  void anIncidentNamesBothEndsOfItsMessage() {
    assertThat(
            RunSummaryText.incident(
                new RunEvent.Incident("missed", 2.5, "r/b", "in", 0.0012, "r/a")))
        .isEqualTo("A deadline was missed by 1.2 ms at time 2.5: from r/a to r/b, port in.");
  }

  @Test
  void aLateChangeOfStructureIsNotCalledAMessage() {
    assertThat(RunSummaryText.incident(new RunEvent.Incident("late", 3, "r", "(structure)", 2, "")))
        .isEqualTo("A change of structure in r was late by 2 s at time 3.");
  }
}
