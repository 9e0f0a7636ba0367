package devsoa.system.faults;

import devsoa.system.harness.CheckoutPaths;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The model of the fault tests: runners a, b and c, one on each server, pass a baton round. */
final class RelayModel {
  static final int FOR_EVER = Integer.MAX_VALUE;
  static final List<String> REAL_TIME = List.of("--real-time", "--time-scale", "0.02");

  private RelayModel() {}

  /** The command line of a run in which b does that deed (see Deeds.java) at hop 5. */
  static List<String> run(String servers, int hops, String deed) {
    String folder =
        CheckoutPaths.root().resolve("system-tests/src/test/resources/faults/relay").toString();
    return List.of("run", folder, "--servers", servers, "--arg", "" + hops, "--arg", deed);
  }

  /** What a run prints up to that hop. */
  static String console(int hops) {
    return IntStream.rangeClosed(2, hops)
        .mapToObj(hop -> "hop " + hop + " at " + "cab".charAt(hop % 3) + "\n")
        .collect(Collectors.joining());
  }
}
