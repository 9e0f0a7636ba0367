package devsoa.client.folder;

import devsoa.client.errors.DevsoaException;

/** The paths that the user gave cannot be read as a model. */
public final class ModelFolderException extends DevsoaException {
  ModelFolderException(String message) {
    super(Kind.USAGE, message, null);
  }

  ModelFolderException(String message, Throwable cause) {
    super(Kind.USAGE, message, cause);
  }
}
