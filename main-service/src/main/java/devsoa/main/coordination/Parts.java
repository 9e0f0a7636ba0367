package devsoa.main.coordination;

import java.util.concurrent.Executor;

/** What a coordinator works with. */
record Parts(
    Shares shares,
    Controls controls,
    EventMerger merger,
    RunListener listener,
    Waits waits,
    Executor threads) {}
