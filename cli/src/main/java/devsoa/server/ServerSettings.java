package devsoa.server;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.servers.JoinSettings;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a server is told at its start, but for its token.
 *
 * @param self the address by which its peers reach it
 * @param publicAddress the address that its WSDLs give; null for the one that they were asked at
 * @param peers the servers that it may call, besides the members of its farm
 * @param join null for a server that is in no farm
 */
public record ServerSettings(
    ServerAddress self,
    @Nullable ServerAddress publicAddress,
    List<ServerAddress> peers,
    DataFolder data,
    ServerLimits limits,
    SandboxSettings sandbox,
    DriverAllowList drivers,
    @Nullable JoinSettings join) {}
