package devsoa.main;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.requests.RunLimits;
import devsoa.main.servers.JoinSettings;
import org.jspecify.annotations.Nullable;

/**
 * What an operator decides about MainService.
 *
 * @param join absent for a server that is in no farm
 */
public record MainServiceSettings(
    RunLimits limits, DriverAllowList driverAddresses, @Nullable JoinSettings join) {}
