package devsoa.engine.realtime;

import devsoa.engine.Observer;
import devsoa.engine.Turn;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * What a {@link PacedKernel} is given to work with.
 *
 * @param clock nanoseconds, monotonic, and the same on every server as nearly as can be; it is read
 *     from any thread
 * @param kernelThread runs tasks from other threads, in order, between calls to the kernel
 */
public record Surroundings(
    LongSupplier clock,
    Executor kernelThread,
    Links links,
    Observer observer,
    Timekeeper timekeeper,
    Turn turn) {}
