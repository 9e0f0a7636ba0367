package devsoa.main.coordination;

import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** What a coordinator works with. The clock gives nanoseconds, and never steps. */
record Parts(
    Shares shares,
    Controls controls,
    EventMerger merger,
    RunListener listener,
    Waits waits,
    Executor threads,
    LongSupplier clock) {}
