package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Kernel;
import devsoa.engine.Observer;
import devsoa.engine.Settings;
import genDevs.modeling.IODevs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import simView.ViewableDigraph;

/** A logical run on one kernel that keeps its trace and warnings. */
final class Run implements Observer {
  final List<String> trace = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Component root;
  private final Kernel kernel;

  private Run(Object model, Settings settings) {
    root = Models.build(model, warnings::add);
    kernel = new Kernel(root, settings, this);
    kernel.initialize(0);
    kernel.apply(kernel.takeChanges());
  }

  static Run of(Object model) {
    return of(model, Settings.DEFAULT);
  }

  static Run of(Object model, Settings settings) {
    return of(model, settings, Double.MAX_VALUE);
  }

  static Run of(Object model, Settings settings, double until) {
    Run run = new Run(model, settings);
    while (run.kernel.next().time() <= until) {
      run.kernel.step();
    }
    run.kernel.finish();
    return run;
  }

  static Settings settings(Settings.Mode mode, long seed, Map<String, Boolean> realActivities) {
    return new Settings(mode, seed, 1, false, realActivities, List.of("local"));
  }

  static Settings seeded(long seed) {
    return settings(Settings.Mode.LOGICAL, seed, Map.of());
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
  public boolean traces() {
    return true;
  }

  @Override
  public void emitted(Atomic sender, String portName, Object value) {
    trace.add(kernel.now().time() + " " + sender + " " + portName + " " + Values.text(value));
  }

  @Override
  public void warn(String text) {
    warnings.add(text);
  }
}
