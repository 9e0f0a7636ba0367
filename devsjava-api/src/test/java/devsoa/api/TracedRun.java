package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.KernelObserver;
import devsoa.engine.RunEnvironment;
import devsoa.engine.logical.LogicalKernel;
import genDevs.modeling.IODevs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import simView.ViewableDigraph;

/** A logical run on one kernel that keeps its trace and warnings. */
final class TracedRun implements KernelObserver {
  final List<String> trace = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Component root;
  private final LogicalKernel kernel;

  private TracedRun(Object model, RunEnvironment settings) {
    root = KernelBridge.build(model, warnings::add);
    kernel = new LogicalKernel(root, settings, this);
    kernel.initialize(0);
    kernel.apply(kernel.takeChanges());
  }

  static TracedRun of(Object model) {
    return of(model, RunEnvironment.DEFAULT);
  }

  static TracedRun of(Object model, RunEnvironment settings) {
    return of(model, settings, Double.MAX_VALUE);
  }

  static TracedRun of(Object model, RunEnvironment settings, double until) {
    TracedRun run = new TracedRun(model, settings);
    while (run.kernel.next().time() <= until) {
      run.kernel.step();
    }
    run.kernel.finish();
    return run;
  }

  static RunEnvironment settings(
      RunEnvironment.Mode mode, long seed, Map<String, Boolean> realActivities) {
    return new RunEnvironment(mode, seed, 1, false, realActivities, List.of("local"));
  }

  static RunEnvironment seeded(long seed) {
    return settings(RunEnvironment.Mode.LOGICAL, seed, Map.of());
  }

  static ViewableDigraph coupled(String name, IODevs... children) {
    ViewableDigraph parent = new ViewableDigraph(name);
    for (IODevs child : children) {
      parent.add(child);
    }
    return parent;
  }

  List<String> paths() {
    return root.subtree().stream().map(Component::path).toList();
  }

  @Override
  public boolean isTracing() {
    return true;
  }

  @Override
  public void emitted(Atomic sender, String portName, Object value) {
    trace.add(
        kernel.now().time() + " " + sender + " " + portName + " " + ((entity) value).getName());
  }

  @Override
  public void warn(String text) {
    warnings.add(text);
  }
}
