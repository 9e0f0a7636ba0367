package devsoa.main.coordination;

import devsoa.engine.realtime.ClockOffsetEstimator;
import devsoa.protocol.RealTimeHealth;
import java.util.List;

/** How each server, in the run's order, has kept real time so far. */
public record RealTimeStatistics(
    List<RealTimeHealth> health, List<ClockOffsetEstimator.Estimate> clocks) {}
