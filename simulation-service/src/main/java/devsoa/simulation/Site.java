package devsoa.simulation;

import devsoa.uploads.ModelStore;
import java.util.concurrent.Executor;

/** What all the shares on one server have in common. */
record Site(
    Peers peers,
    ModelStore store,
    WorkerPool pool,
    Switchboard switchboard,
    Traffic traffic,
    WorkerLimits limits,
    boolean sandboxed,
    Executor background) {}
