package devsoa.main.coordination;

import devsoa.engine.realtime.ClockOffsetEstimator;
import devsoa.protocol.RealTimeHealth;
import java.util.List;

/** The timing statistics and clock offsets of a real-time run so far, by partition. */
public record RealTimeStatistics(
    List<RealTimeHealth> health, List<ClockOffsetEstimator.Estimate> clocks) {}
