package devsoa.system.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.TestGroup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** {@code devsoa run} on local servers. */
@ResourceLock(TestGroup.OWN_SERVERS)
class RunIT {

  private static final String GPT = CheckoutPaths.example("gpt");
  private static final String GPT_RESULT = "10 jobs arrived, 6 solved, mean turnaround 27.5";

  @TempDir Path folder;
  private CommandRunner cli;

  @BeforeEach
  void createRunner() {
    cli = new CommandRunner(folder);
  }

  @Test
  void standardOutputIsTheModelsAloneAndNothingIsLeftBehind() throws IOException {
    Path classes = folder.resolve("classes.txt");
    CommandResult three =
        cli.withJvmFlag("-Xlog:class+load:file=" + classes)
            .run("run", GPT, "--nodes", 3, "--trace", "three.jsonl", "--report", "report.json")
            .succeeded();
    CommandResult one =
        cli.runInProcess("run", GPT, "--trace", folder.resolve("one.jsonl")).succeeded();

    assertThat(three.out()).contains(GPT_RESULT).isEqualTo(one.out());
    assertThat(three.out().lines())
        .allMatch(line -> line.matches("[\\d.]+ (transducer|processor): .*"));
    assertThat(three.err()).startsWith("Finished at time 160 after ");
    assertThat(folder.resolve("three.jsonl")).hasSameBinaryContentAs(folder.resolve("one.jsonl"));
    assertThat(Files.readAllLines(folder.resolve("one.jsonl")).get(0))
        .isEqualTo(
            "{\"iteration\": 1, \"time\": 10.0, \"component\": \"gpt/frame/generator\", \"port\": \"out\", \"value\": \"job1\"}");
    JsonNode report = JsonOutput.in(folder.resolve("report.json"));
    assertThat(report.get("state").asText()).isEqualTo("finished");
    assertThat(report.get("endTime").asDouble()).isEqualTo(160);
    assertThat(report.get("placement").findValuesAsText("component"))
        .containsExactly("frame", "processor");
    assertThat(report.get("placement").findValuesAsText("server")).doesNotHaveDuplicates();
    assertThat(cli.temporary()).isEmptyDirectory();
    assertThat(cli.home().folder()).doesNotExist();
    assertThat(Files.readAllLines(classes))
        .as("the classes loaded; a plain list of servers needs no cluster")
        .anyMatch(line -> line.contains("devsoa.main.MainServiceHost "))
        .noneMatch(line -> line.contains(" org.apache.pekko.") || line.contains(" scala."));
  }

  @Test
  void controlCCancelsTheRunKeepsTheTraceAndLeavesNoProcess() throws IOException {
    try (CommandProcess run =
        cli.startAsJob(
            "run",
            SampleModels.ticking(cli),
            "--nodes",
            2,
            "--trace",
            "t.jsonl",
            "--report",
            "r.json")) {
      List<ProcessHandle> workers = run.awaitOut("tick 3.0\n").handle().descendants().toList();

      run.pressControlC();

      CommandResult outcome = run.await();
      assertThat(outcome.status()).isEqualTo(130);
      assertThat(outcome.err()).startsWith("Cancelled at time ");
      assertThat(JsonOutput.in(folder.resolve("r.json")).get("state").asText())
          .isEqualTo("cancelled");
      assertThat(JsonOutput.rows(folder.resolve("t.jsonl")))
          .hasSizeGreaterThanOrEqualTo((int) outcome.out().lines().count());
      assertThat(workers).hasSizeGreaterThanOrEqualTo(2).noneMatch(ProcessHandle::isAlive);
      assertThat(cli.temporary()).isEmptyDirectory();
    }
  }

  @Test
  void whatIsTypedIsRecordedAndReplaysToTheSameEvents() throws IOException {
    Path config =
        cli.write(
            "live.toml",
            "real-time = true\n[[driver]]\nkind = 'keyboard'\n[[driver]]\nkind = 'screen'\n");
    Path echo = SampleModels.echo(cli);
    try (CommandProcess live =
        cli.start(
            "run", echo, "--config", config, "--record", "live.rec", "--trace", "live.jsonl")) {
      live.type("in=café");
      live.awaitErr("out=café\n").type("nonsense");
      live.awaitErr("'nonsense' was not taken").type("in = two");
      live.awaitErr("out=two\n").type(":cancel");
      assertThat(live.await().out()).isEqualTo("heard café\nheard two\n");
    }

    CommandResult replay =
        cli.runInProcess(
            "run",
            echo,
            "--config",
            config,
            "--replay",
            folder.resolve("live.rec"),
            "--trace",
            folder.resolve("again.jsonl"));

    assertThat(replay.succeeded().out()).isEqualTo("heard café\nheard two\n");
    assertThat(JsonOutput.rows(folder.resolve("again.jsonl")))
        .extracting(row -> row.get("time"))
        .isNotEmpty()
        .isEqualTo(
            JsonOutput.rows(folder.resolve("live.jsonl")).stream()
                .map(row -> row.get("time"))
                .toList());
  }

  @Test
  void aNewModelRunsAsItIsAndCompilesWithTheJarsThatItsProjectNames() throws IOException {
    Path shop = folder.resolve("my shop");
    cli.runInProcess("new", shop).succeeded();

    assertThat(cli.runInProcess("run", shop).succeeded().out())
        .hasLineCount(10)
        .contains("customer10 leaves");

    String jars =
        Pattern.compile("basedir}/(.*)</systemPath>")
            .matcher(Files.readString(shop.resolve("pom.xml")))
            .results()
            .map(found -> shop.resolve(found.group(1)).toString())
            .collect(Collectors.joining(File.pathSeparator));
    String sources = shop.resolve("src").toString();
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    jars,
                    "-sourcepath",
                    sources,
                    "-d",
                    folder.resolve("classes").toString(),
                    sources + "/Shop.java"))
        .isZero();
  }

  @Test
  void anExperimentEstimatesEachSettingAndWritesARowForEachRun() throws IOException {
    Path shop = folder.resolve("shop");
    cli.runInProcess("new", shop).succeeded();
    List<Object> experiment =
        List.of(
            "experiment",
            shop,
            "--arg",
            "{gap}",
            "--arg",
            "{seed}",
            "--vary",
            "gap=2..3",
            "--replications",
            3,
            "--seed",
            7);

    CommandResult result =
        cli.runInProcess(experiment, "--out", folder.resolve("rows.csv")).succeeded();

    assertThat(result.out().lines())
        .satisfiesExactly(
            header -> assertThat(header).matches("gap +port +runs +mean +95% confidence interval"),
            first -> assertThat(first).matches("2 +meanStay +3 +[\\d.]+ +[-\\d.]+ to [\\d.]+"),
            second -> assertThat(second).startsWith("3 "));
    assertThat(Files.readAllLines(folder.resolve("rows.csv")))
        .hasSize(7)
        .startsWith("replication,seed,gap,state,server,iterations,endTime,meanStay");
  }
}
