package devsoa.client.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * One option of a run, as a typed key of {@link RunSettings}. The key names the option in a run
 * file, after two dashes on the command line, and in camel case in the XSD. Flags, run files and
 * forms all use the parser given here, so they accept the same values. A parser throws {@link
 * IllegalArgumentException} with a phrase that quotes the text and says what is wrong.
 *
 * @param <T> the type of the value; for a repeated setting, a list
 */
public sealed interface Setting<T> {

  Single<String> ROOT = new Single<>("root", ValueParsers::name);
  Repeated<String> ARGS = new Repeated<>("arg", text -> text);
  Single<String> ENCODING = new Single<>("encoding", ValueParsers::name);
  Single<Long> ITERATIONS = new Single<>("iterations", ValueParsers.wholeNumber(0, Long.MAX_VALUE));
  Single<Double> UNTIL = new Single<>("until", ValueParsers::time);
  Single<Long> SEED =
      new Single<>("seed", ValueParsers.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE));
  Repeated<InjectionSetting> INJECTIONS = new Repeated<>("inject", InjectionSetting::parse);
  Single<Boolean> SHOW_STATE = new Single<>("show-state", ValueParsers::trueOrFalse);
  Single<Long> MAX_ITERATIONS_AT_INSTANT =
      new Single<>("max-iterations-at-instant", ValueParsers.wholeNumber(1, Long.MAX_VALUE));

  /** How many local servers to start, where {@link #SERVERS} names none. */
  Single<Integer> NODES =
      new Single<>("nodes", ValueParsers.wholeNumber(1, 64).andThen(Long::intValue));

  /** The first server coordinates the run. */
  Repeated<String> SERVERS = new Repeated<>("servers", ValueParsers::server);

  Repeated<ServerAssignment> ASSIGNMENTS = new Repeated<>("assign", ServerAssignment::parse);
  Single<String> PLACEMENT =
      new Single<>("placement", ValueParsers.oneOf("round-robin", "clustered"));
  Single<Integer> THREADS =
      new Single<>("threads", ValueParsers.wholeNumber(1, 256).andThen(Long::intValue));
  Single<Boolean> DROP_LINK_DELAYS = new Single<>("drop-link-delays", ValueParsers::trueOrFalse);

  Single<String> ON_SERVER_LOSS =
      new Single<>("on-server-loss", ValueParsers.oneOf("recover", "fail"));

  /** The client's file for the run's checkpoints. It implies {@link #SAVE_AT_END}. */
  Single<Path> CHECKPOINT_FILE = new Single<>("checkpoint", ValueParsers::path);

  /** The wall time between two saves to {@link #CHECKPOINT_FILE}, which the client asks for. */
  Single<Duration> CHECKPOINT_EVERY = new Single<>("checkpoint-every", ValueParsers::interval);

  /** The client's checkpoint file to upload for {@link #RESUME_FROM}. */
  Single<Path> RESUME_FILE = new Single<>("resume", ValueParsers::path);

  Single<Boolean> REAL_TIME = new Single<>("real-time", ValueParsers::trueOrFalse);
  Single<Double> TIME_SCALE = new Single<>("time-scale", ValueParsers::positive);
  Single<Duration> WINDOW = new Single<>("window", DurationFormat::parse);
  Single<Boolean> KEEP_ALIVE = new Single<>("keep-alive", ValueParsers::trueOrFalse);
  Single<String> ON_LATE = new Single<>("on-late", ValueParsers.oneOf("count", "fail"));
  Single<Duration> MAX_LAG = new Single<>("max-lag", DurationFormat::parse);
  Repeated<ActivityModeSetting> ACTIVITIES = new Repeated<>("activity", ActivityModeSetting::parse);
  Repeated<IoDriverSetting> DRIVERS = new Repeated<>("driver", IoDriverSetting::parse);

  /** Keep trace events. This setting and those below are never in a run file. */
  Single<Boolean> TRACE = new Single<>("trace", ValueParsers::trueOrFalse);

  /** Keep an event for each change of a component's phase or sigma. */
  Single<Boolean> WATCH = new Single<>("watch", ValueParsers::trueOrFalse);

  Single<Boolean> START_PAUSED = new Single<>("start-paused", ValueParsers::trueOrFalse);

  /** The text of a real-time run's recording, to run again in logical time. */
  Single<String> REPLAY = new Single<>("replay", text -> text);

  /** The server saves the run when it ends, is cancelled or is failed by the farm. */
  Single<Boolean> SAVE_AT_END = new Single<>("save-at-end", ValueParsers::trueOrFalse);

  /** The id of an uploaded checkpoint, from which the run continues. */
  Single<String> RESUME_FROM = new Single<>("resume-from", ValueParsers::name);

  /** The settings that are top-level keys of a run file, in the order that they are written. */
  List<Setting<?>> RUN_FILE_KEYS =
      List.of(
          ROOT,
          ARGS,
          ENCODING,
          ITERATIONS,
          UNTIL,
          SEED,
          INJECTIONS,
          SHOW_STATE,
          MAX_ITERATIONS_AT_INSTANT,
          NODES,
          SERVERS,
          PLACEMENT,
          THREADS,
          DROP_LINK_DELAYS,
          ON_SERVER_LOSS,
          CHECKPOINT_FILE,
          CHECKPOINT_EVERY,
          RESUME_FILE,
          REAL_TIME,
          TIME_SCALE,
          WINDOW,
          KEEP_ALIVE,
          ON_LATE,
          MAX_LAG);

  String key();

  /** A setting with one value. */
  record Single<T>(String key, Function<String, T> parser) implements Setting<T> {

    public T parse(String text) {
      return parser.apply(text);
    }
  }

  /** A setting with any number of values. */
  record Repeated<T>(String key, Function<String, T> parser) implements Setting<List<T>> {
    /** Parses one of the values. */
    public T parse(String text) {
      return parser.apply(text);
    }
  }
}
