package devsoa.swing;

import devsoa.swing.diagram.DiagramView;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.results.ConsoleView;
import devsoa.swing.results.ExperimentView;
import devsoa.swing.results.FarmView;
import devsoa.swing.results.GridView;
import devsoa.swing.results.HealthView;
import devsoa.swing.results.InjectionBar;
import devsoa.swing.results.PastRunsView;
import devsoa.swing.results.PlotsView;
import devsoa.swing.results.ProblemsView;
import devsoa.swing.results.TraceView;
import devsoa.swing.state.PastRuns;
import devsoa.swing.state.Problem;
import devsoa.swing.state.Workbench;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.SwingConstants;

/** The right side of the window: pictures of the model above, and its words below. */
final class Results implements View {
  private static final String DIAGRAM = "Diagram";
  private static final String EXPERIMENT = "Experiment";
  private static final String CONSOLE = "Console";
  private static final String TRACE = "Trace";
  private static final String PROBLEMS = "Problems";

  private final Workbench bench;
  private final Tabs upper;
  private final Tabs lower;
  private final TraceView trace;
  private final InjectionBar injection;
  private final JSplitPane split;
  private final Seen errors = new Seen();
  private final Seen run = new Seen();
  private final Seen model = new Seen();

  Results(Workbench bench, FileCommands files) {
    this.bench = bench;
    upper = new Tabs("Upper tabs", bench.background()::changed);
    upper.add(DIAGRAM, new DiagramView(bench));
    upper.add("Plots", new PlotsView(bench));
    upper.add("Grid", new GridView(bench));
    upper.add("Real time", new HealthView(bench));
    upper.add(EXPERIMENT, new ExperimentView(bench, files::exportExperiment));
    upper.add("Farm", new FarmView(bench));
    trace = new TraceView(bench);
    lower = new Tabs("Lower tabs", bench.background()::changed);
    lower.add(CONSOLE, new ConsoleView(bench));
    lower.add(TRACE, trace);
    lower.add(PROBLEMS, new ProblemsView(bench));
    lower.add("Past runs", new PastRunsView(bench, this::reopen));
    injection = new InjectionBar(bench);
    JPanel above = Widgets.page(null, upper.component(), injection.component());
    above.setOpaque(false);
    split =
        new JSplitPane(
            JSplitPane.VERTICAL_SPLIT,
            true,
            Widgets.ruled(above, SwingConstants.BOTTOM),
            lower.component());
    split.setResizeWeight(0.7);
  }

  private void reopen(PastRuns.Entry entry) {
    bench.reopen(entry);
    if (entry.run() == null) {
      select(EXPERIMENT);
    } else {
      select(DIAGRAM);
      select(CONSOLE);
    }
  }

  List<String> titles() {
    return Stream.concat(upper.titles().stream(), lower.titles().stream()).toList();
  }

  void select(String title) {
    upper.select(title);
    lower.select(title);
  }

  void focus() {
    upper.component().requestFocusInWindow();
  }

  void findInTrace() {
    select(TRACE);
    trace.refresh();
    trace.find();
  }

  @Override
  public void refresh() {
    List<Problem> problems = Problem.of(bench);
    lower.count(PROBLEMS, problems.size());
    if (model.changed(bench.setup().paths()) && bench.setup().hasModel()) {
      select(DIAGRAM);
    }
    if (run.changed(bench.session())
        && bench.session().isPresent()
        && lower.selected().equals(PROBLEMS)) {
      select(CONSOLE);
    }
    // What the banner cannot hold brings its tab to the front.
    List<Problem> grave =
        problems.stream()
            .filter(problem -> problem.severity() == Problem.Severity.ERROR)
            .filter(problem -> !problem.place().isEmpty() || problem.message().contains("\n"))
            .toList();
    if (errors.changed(grave, bench.isPreparing()) && !grave.isEmpty() && !bench.isPreparing()) {
      select(PROBLEMS);
    }
    upper.refresh();
    lower.refresh();
    if (upper.selected().equals(EXPERIMENT) || upper.selected().equals("Farm")) {
      injection.component().setVisible(false);
    } else {
      injection.refresh();
    }
  }

  @Override
  public JSplitPane component() {
    return split;
  }

  @Override
  public Optional<JComponent> picture() {
    return upper.picture();
  }
}
