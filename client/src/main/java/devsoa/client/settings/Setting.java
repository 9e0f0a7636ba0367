package devsoa.client.settings;

import devsoa.client.Durations;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * One thing that can be said about a run. Its key names it in a run file and, after two dashes, on
 * the command line. Every source of settings reads its text here, so all refuse the same things.
 *
 * @param <T> the type of its value; for a repeated setting, a list
 */
public sealed interface Setting<T> {

  Single<String> ROOT = new Single<>("root", Values::name);
  Repeated<String> ARGS = new Repeated<>("arg", text -> text);
  Single<String> ENCODING = new Single<>("encoding", Values::name);
  Single<Long> ITERATIONS = new Single<>("iterations", Values.whole(0, Long.MAX_VALUE));
  Single<Double> UNTIL = new Single<>("until", Values::time);
  Single<Long> SEED = new Single<>("seed", Values.whole(Long.MIN_VALUE, Long.MAX_VALUE));
  Repeated<Injection> INJECTIONS = new Repeated<>("inject", Injection::parse);
  Single<Boolean> SHOW_STATE = new Single<>("show-state", Values::truth);
  Single<Long> MAX_ITERATIONS_AT_INSTANT =
      new Single<>("max-iterations-at-instant", Values.whole(1, Long.MAX_VALUE));

  /** How many local servers to start, where {@link #SERVERS} names none. */
  Single<Integer> NODES = new Single<>("nodes", Values.whole(1, 64).andThen(Long::intValue));

  /** The first coordinates. */
  Repeated<String> SERVERS = new Repeated<>("servers", Values::server);

  Repeated<Assignment> ASSIGNMENTS = new Repeated<>("assign", Assignment::parse);
  Single<String> PLACEMENT = new Single<>("placement", Values.oneOf("round-robin", "clustered"));
  Single<Integer> THREADS = new Single<>("threads", Values.whole(1, 256).andThen(Long::intValue));
  Single<Boolean> DROP_LINK_DELAYS = new Single<>("drop-link-delays", Values::truth);

  Single<Boolean> REAL_TIME = new Single<>("real-time", Values::truth);
  Single<Double> TIME_SCALE = new Single<>("time-scale", Values::positive);
  Single<Duration> WINDOW = new Single<>("window", Durations::parse);
  Single<Boolean> KEEP_ALIVE = new Single<>("keep-alive", Values::truth);
  Single<String> ON_LATE = new Single<>("on-late", Values.oneOf("count", "fail"));
  Repeated<ActivityChoice> ACTIVITIES = new Repeated<>("activity", ActivityChoice::parse);
  Repeated<Driver> DRIVERS = new Repeated<>("driver", Driver::parse);

  /** Keep trace events. This and those below belong to one sitting, and are in no run file. */
  Single<Boolean> TRACE = new Single<>("trace", Values::truth);

  /** Keep an event for each change of a component's phase or sigma. */
  Single<Boolean> WATCH = new Single<>("watch", Values::truth);

  Single<Boolean> START_PAUSED = new Single<>("start-paused", Values::truth);

  /** The text of a real-time run's recording, to run again in logical time. */
  Single<String> REPLAY = new Single<>("replay", text -> text);

  String key();

  /** A setting with one value. */
  record Single<T>(String key, Function<String, T> reader) implements Setting<T> {
    /**
     * Reads a value as a person typed it.
     *
     * @throws IllegalArgumentException with a phrase that quotes the text and says what is wrong
     */
    public T parse(String text) {
      return reader.apply(text);
    }
  }

  /** A setting with any number of values. */
  record Repeated<T>(String key, Function<String, T> reader) implements Setting<List<T>> {
    /**
     * Reads one of the values as a person typed it.
     *
     * @throws IllegalArgumentException with a phrase that quotes the text and says what is wrong
     */
    public T parse(String text) {
      return reader.apply(text);
    }
  }
}
