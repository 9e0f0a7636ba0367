package devsoa.client;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.output.RunReportWriter;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunStatus;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.RunResult;
import jakarta.xml.bind.JAXB;
import java.io.StringReader;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Follows a run's report from the SOAP response to the text of the {@code --report} file. */
class RunReportTest {
  private static RunStatus status(String elements) {
    String xml =
        """
        <r xmlns="urn:devsoa:v1"><runId>r1</runId><modelId>m</modelId>
        <seconds><compile>0.25</compile></seconds><submitted>2026-01-01T01:00:00.5+01:00</submitted>
        %s</r>
        """
            .formatted(elements);
    return SoapResponses.run(JAXB.unmarshal(new StringReader(xml), RunResult.class));
  }

  @Test
  void absentElementsBecomeEmptyValues() {
    RunStatus run = status("<state>starting</state>");

    assertThat(run.origin())
        .isEqualTo(
            new RunStatus.Origin(
                "m",
                "",
                "",
                List.of(),
                List.of(),
                Instant.parse("2026-01-01T00:00:00.5Z"),
                false,
                false,
                ""));
    assertThat(run.waiting()).isEqualTo(new RunStatus.Waiting(0, List.of(), 0, false));
    assertThat(run.failure()).isNull();
    assertThat(run.realTime()).isNull();
    assertThat(RunReportWriter.text(run)).contains("\"lateMessages\": 0").doesNotContain("error");
  }

  @Test
  void progressSaysWhatTheRunWaitsFor() {
    RunStatus run =
        status(
            """
            <state>running</state><traced>true</traced>
            <progress><waitingFor>b:2</waitingFor><waitingSeconds>3</waitingSeconds>
            <recovering>true</recovering></progress>
            """);

    assertThat(run.waiting()).isEqualTo(new RunStatus.Waiting(0, List.of("b:2"), 3, true));
    assertThat(run.origin().traced()).isTrue();
  }

  @Test
  void reportListsEachRecovery() {
    RunStatus run =
        status(
            """
            <state>finished</state>
            <recoveries><lostServers>b:2</lostServers><iteration>9</iteration><time>4.5</time>
            <fromIteration>7</fromIteration><seconds>0.5</seconds><servers>a:1</servers></recoveries>
            """);

    assertThat(RunReportWriter.text(run))
        .containsIgnoringWhitespaces(
            """
            "recoveries": [{"lostServers": ["b:2"], "iteration": 9, "time": 4.5,
            "fromIteration": 7, "seconds": 0.5, "servers": ["a:1"]}]
            """);
  }

  @Test
  void reportHasTheReleasedFieldsInTheReleasedOrder() {
    RunStatus run =
        status(
            """
            <state>failed</state><error>Too "late"</error><failure>model</failure><root>Gpt</root>
            <args></args><servers>a:1</servers><iterations>4</iterations><endTime>INF</endTime>
            <placement><component>p</component><server>a:1</server></placement><notes>n</notes>
            <realTime><lateMessages>1</lateMessages>
            <clocks><server>a:1</server><offset>4.18E-7</offset></clocks>
            <lag><server>a:1</server><count>8</count></lag>
            <latency><server>a:1</server><to>b:2</to><p999>2.0E-3</p999></latency>
            <incidents><kind>late</kind><component>c</component><port>in</port><sender>s</sender></incidents>
            <incidents><kind>missed</kind><component>c</component><port></port><by>1</by></incidents>
            </realTime>
            """);

    assertThat(run.failure())
        .isEqualTo(new FailureInfo(DevsoaException.Kind.MODEL, "Too \"late\""));
    assertThat(RunReportWriter.text(run))
        .startsWith("{\n  \"runId\": \"r1\",\n")
        .contains("\n  \"args\": [\n    \"\"\n  ],\n", "\n  \"warnings\": [],\n")
        .endsWith("\n      }\n    ]\n  }\n}\n")
        .isEqualToIgnoringWhitespace(
            """
            {"runId": "r1", "state": "failed", "error": "Too \\"late\\"", "root": "Gpt", "args": [""],
             "iterations": 4, "endTime": "Infinity",
             "placement": [{"component": "p", "server": "a:1"}],
             "seconds": {"compile": 0.25, "setup": 0.0, "simulate": 0.0},
             "warnings": [], "notes": ["n"], "recoveries": [],
             "realTime": {"lateMessages": 1, "expiredMessages": 0, "missedDeadlines": 0,
              "clocks": [{"server": "a:1", "offset": 4.18E-7, "uncertainty": 0.0}],
              "lag": [{"server": "a:1", "count": 8, "mean": 0.0,
                "p50": 0.0, "p90": 0.0, "p99": 0.0, "p999": 0.0, "max": 0.0}],
              "latency": [{"server": "a:1", "to": "b:2", "count": 0, "mean": 0.0,
                "p50": 0.0, "p90": 0.0, "p99": 0.0, "p999": 0.002, "max": 0.0}],
              "incidents": [
                {"kind": "late", "component": "c", "port": "in", "time": 0.0, "by": 0.0, "sender": "s"},
                {"kind": "missed", "component": "c", "port": "", "time": 0.0, "by": 1.0}]}}
            """);
  }
}
