package devsoa.cli.run;

import devsoa.cli.admin.ServerErrorTranslator;
import devsoa.client.LocalServers;
import devsoa.server.LocalFarm;
import devsoa.server.ServerLimits;
import devsoa.server.errors.ServerSetupException;
import java.util.List;

/** Presents the server module's {@link LocalFarm} as the client module's {@link LocalServers}. */
public final class LocalFarmAdapter implements LocalServers {

  private final LocalFarm farm;

  public LocalFarmAdapter(int count, ServerLimits limits) {
    try {
      farm = new LocalFarm(count, limits);
    } catch (ServerSetupException e) {
      throw ServerErrorTranslator.translate(e);
    }
  }

  @Override
  public List<String> addresses() {
    return farm.addresses();
  }

  @Override
  public String token() {
    return farm.token();
  }

  @Override
  public void formFarm() {
    try {
      farm.formFarm();
    } catch (ServerSetupException e) {
      throw ServerErrorTranslator.translate(e);
    }
  }

  @Override
  public void close() {
    farm.close();
  }
}
