package devsoa.system.run;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.ServerProcesses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes that are refused before any server starts. */
class UsageTest {

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run                                          | Missing required parameter: 'PATH'
          run no-such-folder                           | There is no file or folder no-such-folder
          rnu GPT                                      | Did you mean run?
          run GPT --iteration 5                        | Did you mean --iterations?
          run GPT --iterations many                    | --iterations: 'many' is not a whole number
          run GPT --until -1                           | --until: '-1' is not a time
          run GPT --until 1 --until 2                  | only once
          run GPT --nodes 0                            | --nodes: '0' is not a whole number from 1
          run GPT --nodes 2 --servers 127.0.0.1:1      | not both
          run GPT --servers 127.0.0.1:port             | is not a server address
          run GPT --assign processor                   | PATH=SERVER
          run GPT --inject in=1                        | TIME:PORT=VALUE
          run GPT --real-time --iterations 5           | --iterations does not apply to real time
          run GPT --real-time --window 10              | as 10ms
          run GPT --time-scale 2                       | Add --real-time
          run GPT --record FILE.jsonl                  | only to real time
          run GPT --real-time --replay FILE.jsonl      | Leave out --real-time
          run GPT --replay FILE.jsonl                  | no such file
          run GPT --config FILE.toml                   | no such file
          run GPT --trace FILE.txt                     | .jsonl or .csv
          run GPT --trace FILE.csv --report FILE.csv   | a path of its own
          run GPT --report GPT/Gpt.java/report.json    | is not a folder
          run GPT --worker-heap lots                   | 'lots' is not a size
          run GPT --worker-heap 1M                     | at least 16 MiB
          run GPT --detach                             | --detach needs --servers
          run GPT --real-time --checkpoint FILE        | --checkpoint applies only to logical time
          run --real-time --resume FILE                | --resume applies only to logical time
          run GPT --real-time --on-server-loss recover | A lost server ends a real-time run
          run GPT --on-server-loss retry               | one of recover, fail
          run GPT --checkpoint-every 1s                | Add --checkpoint FILE
          run GPT --checkpoint FILE --checkpoint-every 0 | above 0
          run GPT --checkpoint GPT                     | it is a folder
          run GPT --checkpoint GPT/Gpt.java/saved      | is not a folder
          run --resume FILE --report FILE              | other than that of the checkpoint
          run --resume FILE --lib GPT                  | Leave out --lib
          runs move 1234 processor                     | PATH=SERVER
          experiment GPT --checkpoint FILE             | does not apply to an experiment
          experiment GPT --real-time                   | does not apply to an experiment
          experiment GPT --vary load                   | NAME=VALUES
          serve --port 70000                           | from 0 to 65535
          serve --bind 0.0.0.0                         | --allow-plain-http
          serve --tls FILE                             | no such file
          serve --cluster-address lab1:7355            | give --join too
          serve --join lab1 --cluster-address lab1:x   | host or host:port
          users add user1 --data GPT                   | is not a data folder
          users list --data GPT                        | is not a data folder
          users remove user1 --data FILE               | There is no data folder
          certs --out FILE lab1:8080                   | without scheme or port
          new GPT                                      | is not empty
          """)
  void aMistakeGetsOneLineAndStatus2(String line, String phrase) {
    List<String> args =
        Stream.of(line.split(" "))
            .map(
                arg ->
                    arg.replace("GPT", CheckoutPaths.example("gpt"))
                        .replace("FILE", folder.resolve("file").toString()))
            .toList();

    CommandResult outcome = new CommandRunner(folder).runInProcess(args).failed(2, phrase);

    assertThat(outcome.err()).hasLineCount(1);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void anUnreachableServerIsTheFarmsFailureAndStillGetsAReport() throws IOException {
    String nobody = "127.0.0.1:" + ServerProcesses.freePorts(1).get(0);
    Path report = folder.resolve("report.json");

    new CommandRunner(folder)
        .runInProcess("run", CheckoutPaths.example("gpt"), "--servers", nobody, "--report", report)
        .failed(3, nobody, "unreachable");

    assertThat(JsonOutput.in(report).get("state").asText()).isEqualTo("failed");
    assertThat(JsonOutput.in(report).get("error").asText()).contains(nobody);
  }

  @Test
  void completionKnowsTheOptionsOfEveryCommand() {
    assertThat(new CommandRunner(folder).runInProcess("completion").succeeded().out())
        .contains("--time-scale", "--peers", "--vary", "complete -F");
  }
}
