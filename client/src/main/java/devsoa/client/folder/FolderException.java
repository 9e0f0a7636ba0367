package devsoa.client.folder;

import devsoa.client.DevsoaException;

/** The paths that the user gave cannot be read as a model. The message says why and what to do. */
public final class FolderException extends DevsoaException {
  FolderException(String message) {
    super(Kind.USAGE, message, null);
  }

  FolderException(String message, Throwable cause) {
    super(Kind.USAGE, message, cause);
  }
}
