package devsoa.server;

import devsoa.experiments.cluster.JoinSettings;
import devsoa.main.drivers.DriverAllowList;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server's configuration, apart from its token.
 *
 * @param self the address by which its peers reach it
 * @param publicAddress the address that its WSDLs give; null to use the address of each request
 * @param peers the servers that it may call, besides the members of its farm
 * @param join null for a server that is in no farm
 * @param restartable false if the data folder is temporary
 */
public record ServerSettings(
    ServerAddress self,
    @Nullable ServerAddress publicAddress,
    List<ServerAddress> peers,
    LinkTransport peerLink,
    DataFolder data,
    ServerLimits limits,
    SandboxSettings sandbox,
    DriverAllowList drivers,
    @Nullable JoinSettings join,
    boolean restartable) {}
