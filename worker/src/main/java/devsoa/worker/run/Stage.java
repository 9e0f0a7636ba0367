package devsoa.worker.run;

import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.engine.Settings;
import devsoa.engine.Turn;
import devsoa.worker.loading.Describer;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.transfer.Transfer;
import java.util.List;

/** A share that is ready to run, with what both kinds of time need around it. */
record Stage(
    Network network,
    RunOptions options,
    Settings settings,
    Turn turn,
    Journal journal,
    Scribe scribe,
    Cargo cargo) {

  static Stage of(
      Network network,
      RunOptions options,
      List<String> servers,
      Transfer transfer,
      Turn turn,
      Journal journal) {
    Settings.Mode unpaced =
        options.replay().isPresent() ? Settings.Mode.REPLAY : Settings.Mode.LOGICAL;
    Settings settings =
        new Settings(
            options.realTime() ? Settings.Mode.REAL_TIME : unpaced,
            options.seed(),
            options.timeScale(),
            options.showState(),
            options.realActivities(),
            servers);
    Cargo cargo = new Cargo(network, transfer, journal, servers.size());
    for (RunOptions.Tap tap : options.taps()) {
      if (!tap.component().isEmpty() && cargo.below(tap.component()) instanceof Coupled) {
        throw new Refusal(
            Failure.Blame.USAGE,
            tap.component()
                + " is a coupled model. A driver can listen to the root or to an atomic model.");
      }
      List<String> declared = Describer.outports(cargo.below(tap.component()));
      if (network.here() == 0 && !declared.isEmpty() && !declared.contains(tap.port())) {
        journal.warn(
            "A driver listens to the output port "
                + tap.port()
                + ", which is not among "
                + String.join(", ", declared)
                + ".");
      }
    }
    return new Stage(
        network,
        options,
        settings,
        turn,
        journal,
        new Scribe(network, journal, turn, options),
        cargo);
  }

  int servers() {
    return settings.servers().size();
  }
}
