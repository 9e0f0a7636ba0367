package devsoa.swing;

import devsoa.client.Connector;
import devsoa.client.DevsoaException;
import devsoa.client.Home;
import devsoa.client.LocalServers;
import devsoa.swing.look.Theme;
import devsoa.swing.state.Background;
import devsoa.swing.state.Example;
import devsoa.swing.state.Memory;
import devsoa.swing.state.Workbench;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The desktop client. */
public final class Desktop {
  private Desktop() {}

  /**
   * Shows the window, and returns when the user has closed it and its local servers have stopped.
   *
   * @param examples the folder of the bundled examples
   * @param model a model to open at once
   * @throws DevsoaException if there is no display
   */
  public static void open(
      LocalServers.Starter starter, @Nullable Path examples, @Nullable Path model) {
    open(Home.ofThisProcess(), starter, examples, model);
  }

  /** The same, with the settings and tokens of this home. */
  public static void open(
      Home home, LocalServers.Starter starter, @Nullable Path examples, @Nullable Path model) {
    requireDisplay();
    Memory memory = new Memory(home.folder().resolve("desktop.properties"));
    List<Example> bundled =
        examples == null ? List.of() : Example.in(examples.toAbsolutePath().normalize());
    try (Connector connector = new Connector(home)) {
      Background background = new Background(SwingUtilities::invokeLater);
      CompletableFuture<Void> closed = new CompletableFuture<>();
      Workbench bench =
          CompletableFuture.supplyAsync(
                  () -> {
                    Workbench made = new Workbench(background, connector, starter, memory);
                    show(made, bundled, () -> closed.complete(null));
                    background.tell(connector::prepare, made::complain);
                    if (model != null) {
                      made.open(List.of(model));
                    }
                    return made;
                  },
                  SwingUtilities::invokeLater)
              .join();
      closed.join();
      bench.close();
    }
  }

  private static void requireDisplay() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (HeadlessException | AWTError | LinkageError e) {
      throw new DevsoaException(
          DevsoaException.Kind.USAGE,
          "The window cannot open: there is no display, or this Java has no desktop support."
              + " Check DISPLAY, or use devsoa run.",
          e);
    }
  }

  private static void show(Workbench bench, List<Example> examples, Runnable closed) {
    (bench.memory().text("theme").equals(Theme.DARK.name()) ? Theme.DARK : Theme.LIGHT).install();
    JFrame frame = new MainWindow(bench, examples).frame();
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            closed.run();
          }
        });
    frame.setVisible(true);
  }
}
