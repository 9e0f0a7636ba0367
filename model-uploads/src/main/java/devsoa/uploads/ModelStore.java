package devsoa.uploads;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A server's models, apart for each user. Safe for concurrent calls. Every method reports trouble
 * as an {@link UploadException}. No model code is loaded or run here.
 */
public final class ModelStore {
  /** Keeps a model and its builds on disk until closed. */
  public interface Hold extends AutoCloseable {
    @Override
    void close();
  }

  /** Opens the store in {@code folder}, which is made if need be and belongs to this process. */
  public ModelStore(Path folder, UploadLimits limits) throws IOException {}

  /** Stores an upload, whole or not at all, and gives its id, which is the same on every server. */
  public String put(String user, Upload upload) {
    throw new UnsupportedOperationException();
  }

  public boolean has(String user, String modelId) {
    throw new UnsupportedOperationException();
  }

  /** The model as stored. Putting it on another server gives the same id. */
  public Upload read(String user, String modelId) {
    throw new UnsupportedOperationException();
  }

  /**
   * Compiles what a root needs, or answers from the cache.
   *
   * @param root a simple or qualified class name, or a {@link Root#name}; null to take the only
   *     candidate. Give peers the {@code name} of the build's root.
   */
  public Compilation compile(String user, String modelId, @Nullable String root) {
    throw new UnsupportedOperationException();
  }

  /** Call this for the length of a run: models that are not held may be removed to make room. */
  public Hold hold(String user, String modelId) {
    throw new UnsupportedOperationException();
  }

  /** Loads the compiler, so that the first model need not wait for it. Takes about a second. */
  public void warmUp() {}
}
