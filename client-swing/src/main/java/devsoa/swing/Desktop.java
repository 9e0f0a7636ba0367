package devsoa.swing;

import devsoa.client.DevsoaException;
import devsoa.client.LocalServers;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The desktop client. */
public final class Desktop {
  private Desktop() {}

  /**
   * Shows the window, and returns when the user has closed it.
   *
   * @param examples the folder of the bundled examples
   * @param model a model to open at once
   */
  public static void open(
      LocalServers.Starter starter, @Nullable Path examples, @Nullable Path model) {
    throw DevsoaException.usage("This build has no desktop window. Use devsoa run.");
  }
}
