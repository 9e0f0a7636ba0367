package devsoa.engine.realtime;

import devsoa.engine.AtomicInvoker;
import devsoa.engine.KernelObserver;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * The collaborators of a {@link RealTimeKernel}.
 *
 * @param clock monotonic nanoseconds, synchronized across servers as closely as possible; any
 *     thread may read it
 * @param kernelThread runs tasks from other threads, in order, between calls to the kernel
 */
public record RealTimeKernelContext(
    LongSupplier clock,
    Executor kernelThread,
    PeerOutput peers,
    KernelObserver observer,
    TimingListener timing,
    AtomicInvoker invoker) {}
