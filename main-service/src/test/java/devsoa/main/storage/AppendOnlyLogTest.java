package devsoa.main.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppendOnlyLogTest {
  @TempDir Path folder;

  private AppendOnlyLog logOf(String content) throws Exception {
    return AppendOnlyLog.open(Files.writeString(folder.resolve("log"), content));
  }

  private static String text(AppendOnlyLog.Page page) {
    return new String(page.lines(), UTF_8);
  }

  @Test
  void pagesEndAtLineEndsAndGrowForALongLine() throws Exception {
    AppendOnlyLog log = logOf("ab\ncd\na much longer line\n");
    log.seal();
    AppendOnlyLog.Page first = log.read(0, 7, Duration.ZERO);
    AppendOnlyLog.Page second = log.read(first.cursor(), 7, Duration.ZERO);

    assertThat(text(first)).isEqualTo("ab\ncd\n");
    assertThat(first.done()).isFalse();
    assertThat(text(second)).isEqualTo("a much longer line\n");
    assertThat(second.done()).isTrue();
  }

  @Test
  void aLineThatACrashCutShortIsDropped() throws Exception {
    AppendOnlyLog log = logOf("whole\n" + "torn".repeat(50_000));
    log.append("next\n".getBytes(UTF_8));
    log.seal();

    assertThat(text(log.read(0, 100, Duration.ZERO))).isEqualTo("whole\nnext\n");
  }

  @Test
  void aWaitingReaderIsWokenByALineAndByTheEnd() throws Exception {
    AppendOnlyLog log = logOf("");
    FutureTask<AppendOnlyLog.Page> line = waitingAt(log, 0);
    log.append("x\n".getBytes(UTF_8));
    assertThat(text(line.get(1, TimeUnit.MINUTES))).isEqualTo("x\n");

    FutureTask<AppendOnlyLog.Page> end = waitingAt(log, 2);
    log.seal();
    assertThat(end.get(1, TimeUnit.MINUTES).done()).isTrue();
  }

  private static FutureTask<AppendOnlyLog.Page> waitingAt(AppendOnlyLog log, long cursor) {
    FutureTask<AppendOnlyLog.Page> read =
        new FutureTask<>(() -> log.read(cursor, 100, Duration.ofHours(1)));
    Thread reader = new Thread(read);
    reader.setDaemon(true);
    reader.start();
    while (reader.getState() != Thread.State.TIMED_WAITING && !read.isDone()) {
      Thread.yield();
    }
    return read;
  }

  @Test
  void aCursorThatStartsNoLineIsRefused() throws Exception {
    AppendOnlyLog log = logOf("ab\ncd\n");
    log.seal();
    for (long cursor : new long[] {-1, 1, 7}) {
      assertThatThrownBy(() -> log.read(cursor, 9, Duration.ZERO))
          .isInstanceOf(AppendOnlyLog.InvalidCursorException.class);
    }
  }
}
