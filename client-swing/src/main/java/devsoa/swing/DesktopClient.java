package devsoa.swing;

import devsoa.client.FarmClientFactory;
import devsoa.client.UserEnvironment;
import devsoa.common.DevsoaException;
import devsoa.common.LocalServers;
import devsoa.swing.state.BundledExample;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.DesktopPreferences;
import devsoa.swing.tasks.BackgroundExecutor;
import devsoa.swing.widgets.Theme;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The entry point of the desktop client. */
public final class DesktopClient {
  private DesktopClient() {}

  /**
   * Shows the window, and returns when the user has closed it and its local servers have stopped.
   *
   * @param examples the folder of the bundled examples
   * @param model a model to open at once
   * @throws DevsoaException if there is no display
   */
  public static void open(
      LocalServers.Starter starter, @Nullable Path examples, @Nullable Path model) {
    open(UserEnvironment.ofThisProcess(), starter, examples, model);
  }

  /** Opens the window with the preferences and tokens of the given user environment. */
  public static void open(
      UserEnvironment environment,
      LocalServers.Starter starter,
      @Nullable Path examples,
      @Nullable Path model) {
    requireDisplay();
    var preferences = new DesktopPreferences(environment.folder().resolve("desktop.properties"));
    List<BundledExample> bundledExamples =
        examples == null ? List.of() : BundledExample.listIn(examples.toAbsolutePath().normalize());
    try (FarmClientFactory clientFactory = new FarmClientFactory(environment)) {
      BackgroundExecutor background = new BackgroundExecutor(SwingUtilities::invokeLater);
      CompletableFuture<Void> closed = new CompletableFuture<>();
      Supplier<DesktopController> showWindow =
          () -> {
            boolean dark = preferences.text("theme").equals(Theme.DARK.name());
            (dark ? Theme.DARK : Theme.LIGHT).install();
            var created = new DesktopController(background, clientFactory, starter, preferences);
            new MainWindow(created, bundledExamples, () -> closed.complete(null)).show();
            background.run(clientFactory::warmUp, created::showFailure);
            if (model != null) {
              created.open(List.of(model));
            }
            return created;
          };
      DesktopController controller =
          CompletableFuture.supplyAsync(showWindow, SwingUtilities::invokeLater).join();
      closed.join();
      controller.close();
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
}
