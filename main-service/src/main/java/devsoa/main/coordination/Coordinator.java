package devsoa.main.coordination;

import devsoa.protocol.Injection;
import devsoa.protocol.Reply;
import java.util.Map;
import java.util.Optional;

/** Takes a run that is set up to its end. Other threads call only the three that give figures. */
interface Coordinator {
  /** Initializes the model, and does whatever else belongs to setting up. */
  void prepare();

  /** Returns when the run has finished; throws {@link RunStoppedException} otherwise. */
  void simulate();

  /** Returns the model time at which the value will arrive. */
  double inject(Injection injection);

  /** The workers are about to be told to finish: ask them nothing more. */
  default void quieten() {}

  /** The workers have been told to finish: gather what they sent before that. */
  default void windDown(Map<Integer, Reply.Finished> finished) {}

  /** The run is over, however it went: let go of any thread. */
  default void abandon() {}

  long iterations();

  double time();

  default Optional<RealTimeStatistics> realTime() {
    return Optional.empty();
  }
}
