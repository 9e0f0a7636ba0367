package devsoa.client.folder;

/** The paths that the user gave cannot be read as a model. The message says why and what to do. */
public final class FolderException extends RuntimeException {
  FolderException(String message) {
    super(message);
  }

  FolderException(String message, Throwable cause) {
    super(message, cause);
  }
}
