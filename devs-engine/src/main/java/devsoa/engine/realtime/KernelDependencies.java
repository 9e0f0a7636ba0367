package devsoa.engine.realtime;

import devsoa.engine.AtomicInvoker;
import devsoa.engine.KernelObserver;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * What a {@link RealTimeKernel} is given to work with.
 *
 * @param clock nanoseconds, monotonic, and the same on every server as nearly as can be; it is read
 *     from any thread
 * @param kernelThread runs tasks from other threads, in order, between calls to the kernel
 */
public record KernelDependencies(
    LongSupplier clock,
    Executor kernelThread,
    PeerOutput links,
    KernelObserver observer,
    TimingListener timekeeper,
    AtomicInvoker turn) {}
