package devsoa.main;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RunLimits;

/** The configuration of a {@link MainServiceHost}. */
public record MainServiceSettings(
    RunLimits limits, DriverAllowList driverAddresses, ExperimentService.Factory experiments) {}
