package devsoa.main.coordination;

import devsoa.engine.realtime.OffsetEstimator;
import devsoa.worker.protocol.Health;
import java.util.List;

/** How each server, in the run's order, has kept real time so far. */
public record RealTimeFigures(List<Health> health, List<OffsetEstimator.Estimate> clocks) {}
