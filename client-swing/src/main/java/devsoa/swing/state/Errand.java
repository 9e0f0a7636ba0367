package devsoa.swing.state;

import devsoa.client.DevsoaException;
import devsoa.client.folder.FolderException;
import devsoa.client.results.Failure;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** At most one piece of background work. A new one takes its place, and it is never heard of. */
public final class Errand {
  private final Background background;
  private @Nullable Future<?> running;
  private long turn;

  public Errand(Background background) {
    this.background = background;
  }

  public <T> void start(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
    cancel();
    long mine = turn;
    running =
        background.submit(
            () -> {
              Runnable outcome = attempt(work, done, failed);
              background.post(
                  () -> {
                    if (turn == mine) {
                      running = null;
                      outcome.run();
                    }
                  });
            });
    background.changed();
  }

  private static <T> Runnable attempt(
      Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
    Failure failure;
    try {
      T result = work.get();
      return () -> done.accept(result);
    } catch (DevsoaException e) {
      failure = new Failure(e.kind(), e.getMessage());
    } catch (FolderException e) {
      failure = new Failure(DevsoaException.Kind.USAGE, String.valueOf(e.getMessage()));
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      failure = new Failure(DevsoaException.Kind.FARM, "This failed unexpectedly: " + e);
    }
    Failure reason = failure;
    return () -> failed.accept(reason);
  }

  public void cancel() {
    turn++;
    if (running != null) {
      running.cancel(true);
      running = null;
    }
  }

  public boolean isBusy() {
    return running != null;
  }
}
