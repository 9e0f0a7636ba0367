package devsoa.worker.run.partition;

import devsoa.engine.AbbreviatedList;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.RunEnvironment.Mode;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.RunOptions;
import devsoa.protocol.RunSeeds;
import devsoa.worker.loading.StructureDescriber;
import devsoa.worker.serialization.ModelSerializer;
import java.util.List;

/** A partition's structure and options, with the services that both kinds of partition use. */
public record PartitionContext(
    ModelNetwork network,
    RunOptions options,
    RunEnvironment settings,
    AtomicInvoker invoker,
    EventBuffer events,
    TraceObserver observer,
    PayloadCodec payloads,
    TestInputCatalog testInputs) {

  public static PartitionContext of(
      ModelNetwork network,
      RunOptions options,
      List<String> servers,
      ModelSerializer serializer,
      EventBuffer events) {
    Mode logicalMode = options.replay().isPresent() ? Mode.REPLAY : Mode.LOGICAL;
    var settings =
        new RunEnvironment(
            options.realTime() ? Mode.REAL_TIME : logicalMode,
            RunSeeds.engineSeed(options.seed()),
            options.timeScale(),
            options.showState(),
            options.realActivities(),
            servers);
    PayloadCodec payloads = new PayloadCodec(network, serializer, events, servers.size());
    for (RunOptions.Tap tap : options.taps()) {
      Component tapped = payloads.requireComponent(tap.component());
      if (tapped != network.root() && tapped instanceof Coupled) {
        throw new FailureException(
            Failure.Blame.USAGE,
            tap.component()
                + " is a coupled model. A driver can listen to the root or to an atomic model.");
      }
      List<String> declared = StructureDescriber.outputPorts(tapped);
      if (network.localPartition() == 0 && !declared.isEmpty() && !declared.contains(tap.port())) {
        events.warn(
            "A driver listens to the output port %s, which is not among %s."
                .formatted(tap.port(), AbbreviatedList.ofNames(declared, 20)));
      }
    }
    var observer = new TraceObserver(network, events, options);
    return new PartitionContext(
        network,
        options,
        settings,
        events.mainInvoker,
        events,
        observer,
        payloads,
        new TestInputCatalog(network, payloads));
  }

  public int partitions() {
    return settings.servers().size();
  }
}
