package devsoa.client;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.results.RunEvent;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.DurationFormat;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * Reads one run's events page by page, and passes them and the run's status to a listener. If the
 * coordinator stops answering and would continue the run after a restart, the reader waits for it,
 * and then goes on from its cursor.
 */
final class RunEventReader {
  private static final int SMALL_PAGE_BYTES = 256 << 10;

  /** After this many small pages in a row, each further request is delayed. */
  private static final int MAX_UNTHROTTLED_PAGES = 5;

  private static final long THROTTLE_NANOS = 100_000_000;
  private static final long RECONNECT_DELAY_NANOS = 250_000_000;

  private final MainServiceConnection connection;
  private final RemoteRun run;
  private final RemoteRun.Listener listener;
  private final StatusPoller<RunStatus> poller;
  private long cursor;
  private byte[] lastLine = new byte[0];

  RunEventReader(MainServiceConnection connection, RemoteRun run, RemoteRun.Listener listener) {
    this.connection = connection;
    this.run = run;
    this.listener = listener;
    StatusPoller.Rate rate =
        listener.showsProgress() ? StatusPoller.Rate.FAST : StatusPoller.Rate.SLOW;
    poller = new StatusPoller<>(run::status, listener::status, rate);
  }

  /** Returns the run's report. */
  RunStatus readToEnd() {
    while (true) {
      try {
        return readFromCursor();
      } catch (DevsoaException e) {
        if (!run.awaitsRestart(e)) {
          throw e;
        }
        awaitRestart(e);
      }
    }
  }

  private RunStatus readFromCursor() {
    // The first page is not waited for, so that the reader knows at once if the run is restartable.
    Future<ReadEventsResponse> nextPage = requestPage(cursor, 0);
    long smallPages = 0;
    try {
      while (true) {
        ReadEventsResponse page = connection.awaitResult(nextPage);
        if (Boolean.TRUE.equals(page.isRestartable())) {
          run.markRestartable();
        }
        byte[] lines = linesOf(page);
        smallPages = lines.length > 0 && lines.length < SMALL_PAGE_BYTES ? smallPages + 1 : 0;
        boolean throttled = smallPages > MAX_UNTHROTTLED_PAGES;
        if (!page.isDone() && !throttled) {
          nextPage = requestPage(page.getCursor(), poller.longPollSeconds());
        }
        deliver(page);
        if (page.isDone()) {
          return run.status();
        }
        poller.pollIfDue();
        if (throttled) {
          // One request for each event would take more of the server's time than the run does.
          LockSupport.parkNanos(THROTTLE_NANOS);
          nextPage = requestPage(cursor, poller.longPollSeconds());
        }
      }
    } finally {
      nextPage.cancel(true);
    }
  }

  private void deliver(ReadEventsResponse page) {
    byte[] lines = linesOf(page);
    List<RunEvent> events = EventLineParser.parse(lines, connection.server().toString());
    if (!page.isDone() && events.stream().anyMatch(RunEvent.Status.class::isInstance)) {
      // The status has the placement after set-up. Fetch it now, in case the server is lost.
      poller.pollNow();
    }
    cursor = page.getCursor();
    if (lines.length > 0) {
      int start = lines.length - 1;
      while (start > 0 && lines[start - 1] != '\n') {
        start--;
      }
      lastLine = Arrays.copyOfRange(lines, start, lines.length);
    }
    if (!events.isEmpty()) {
      listener.events(events);
    }
  }

  private void awaitRestart(DevsoaException outage) {
    Duration wait = connection.restartWait();
    long deadline = System.nanoTime() + wait.toNanos();
    if (isWanted() && !wait.isZero()) {
      String notice =
          "Server %s, which coordinates the run, does not answer. Waiting up to %s for it to restart."
              .formatted(connection.server(), DurationFormat.format(wait));
      listener.events(List.of(new RunEvent.Progress(notice)));
    }
    while (isWanted() && System.nanoTime() - deadline < 0) {
      try {
        connection.ping();
        requireSameEvents();
        return;
      } catch (DevsoaException e) {
        if (!MainServiceConnection.isOutage(e)) {
          throw e;
        }
      }
      LockSupport.parkNanos(RECONNECT_DELAY_NANOS);
    }
    throw new DevsoaException(
        DevsoaException.Kind.FARM,
        "The run has not ended: it goes on when its server is back, and `devsoa runs follow %s` shows it. %s"
            .formatted(run.id(), outage.getMessage()),
        outage);
  }

  /** False once the user has tried to stop the run, or to stop following it. */
  private boolean isWanted() {
    return !run.hasFailedToCancel() && !Thread.currentThread().isInterrupted();
  }

  /** After a power failure the server may lack events that it had sent, or the whole run. */
  private void requireSameEvents() {
    byte[] lines;
    try {
      lines = linesOf(connection.awaitResult(requestPage(cursor - lastLine.length, 0)));
    } catch (DevsoaException e) {
      throw e.kind() == DevsoaException.Kind.USAGE ? lostEvents() : e;
    }
    if (!Arrays.equals(lastLine, Arrays.copyOf(lines, lastLine.length))) {
      throw lostEvents();
    }
  }

  private DevsoaException lostEvents() {
    return DevsoaException.farm(
        "Server %s has restarted without all that it had stored of the run: see `devsoa runs show %s`."
            .formatted(connection.server(), run.id()));
  }

  private Future<ReadEventsResponse> requestPage(long from, double waitSeconds) {
    ReadEvents request = new ReadEvents();
    request.setRunId(run.id());
    request.setCursor(from);
    request.setWaitSeconds(waitSeconds);
    request.setRaw(true);
    return connection.queryAsync(port -> port.readEvents(request));
  }

  private static byte[] linesOf(ReadEventsResponse page) {
    return requireNonNullElse(page.getJsonLines(), new byte[0]);
  }
}
