package devsoa.main;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RunLimits;

/**
 * The configuration of a {@link MainServiceHost}.
 *
 * @param restartable false if the data folder is temporary, so that no later process reads it
 */
public record MainServiceSettings(
    RunLimits limits,
    DriverAllowList driverAddresses,
    ExperimentService.Factory experiments,
    boolean restartable) {}
