package devsoa.cli.admin;

import devsoa.client.errors.DevsoaException;
import devsoa.server.errors.FileAccessException;
import devsoa.server.errors.ServerSetupException;

/** Turns the server's exceptions into the client's, which commands and the window report. */
public final class ServerErrorTranslator {

  private ServerErrorTranslator() {}

  public static DevsoaException translate(ServerSetupException failure) {
    if (failure instanceof FileAccessException access) {
      return DevsoaException.file(access.action(), access.file(), access.ioCause());
    }
    DevsoaException.Kind kind =
        switch (failure.kind()) {
          case USAGE -> DevsoaException.Kind.USAGE;
          case FARM -> DevsoaException.Kind.FARM;
        };
    return new DevsoaException(kind, failure.getMessage(), failure);
  }
}
