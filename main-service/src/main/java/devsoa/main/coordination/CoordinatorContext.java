package devsoa.main.coordination;

import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** What a coordinator works with. The clock gives nanoseconds, and never steps. */
record CoordinatorContext(
    PartitionGroup shares,
    ControlRequests controls,
    EventMerger merger,
    RunListener listener,
    PendingCalls waits,
    Executor threads,
    LongSupplier clock) {}
