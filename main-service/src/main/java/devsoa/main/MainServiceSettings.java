package devsoa.main;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RunLimits;

/** What the code that assembles a server decides about its MainService. */
public record MainServiceSettings(
    RunLimits limits, DriverAllowList driverAddresses, ExperimentService.Factory experiments) {}
