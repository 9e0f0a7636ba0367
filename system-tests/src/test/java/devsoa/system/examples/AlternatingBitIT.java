package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class AlternatingBitIT {

  private static final String EXAMPLE = "alternating-bit";

  @Test
  void repeatedAndDamagedFramesAreAcknowledgedWithTheLastGoodBit(ExampleRunner farm)
      throws IOException {
    List<List<String>> frames =
        Stream.of("1:frame=0:a:203", "2:frame=0:a:203", "3:frame=1:b:0", "4:frame=1:b:205")
            .map(frame -> List.of("--inject", frame))
            .toList();

    Result run = farm.onOne(EXAMPLE, frames);

    assertThat(run.lines())
        .containsExactly("delivered a", "  a repeat of a", "  a damaged frame", "delivered b");
    assertThat(run.values("receiver", "ack")).containsExactly("0", "0", "0", "1");
  }

  @Test
  void aRealSendersWordsArriveOnceAndInOrderAndCanBeReplayed(ExampleRunner farm)
      throws IOException {
    List<String> words = List.of("each", "word", "word", "comes", "once");
    String port = String.valueOf(farm.driverPort());
    String mapping = MarkdownPages.read("examples/alternating-bit/live.toml").replace("9101", port);
    Path recording = farm.newFile(".jsonl");

    List<Object> flags = List.of("--until", 1e6, "--record", recording, ExampleRunner.WIDE_WINDOW);

    String console;
    try (CommandProcess sender =
            farm.cli().startProgram(CheckoutPaths.example(EXAMPLE + "/Sender.java"), port, words);
        CommandProcess run =
            farm.cli()
                .start(
                    "run",
                    CheckoutPaths.example(EXAMPLE),
                    farm.servers(true),
                    List.of("--config", farm.cli().write("link.toml", mapping)),
                    flags)) {
      run.awaitOut("delivered once");
      assertThat(sender.await().succeeded().out().lines()).hasSameSizeAs(words);
      run.signal("TERM");
      console = run.await().out();
    }

    assertThat(delivered(console)).isEqualTo(words);
    assertThat(delivered(farm.onOne(EXAMPLE, "--replay", recording).console())).isEqualTo(words);
  }

  private static List<String> delivered(String console) {
    return console
        .lines()
        .filter(line -> line.startsWith("delivered "))
        .map(line -> line.substring("delivered ".length()))
        .toList();
  }
}
