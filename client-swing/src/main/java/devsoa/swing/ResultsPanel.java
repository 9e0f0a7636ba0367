package devsoa.swing;

import devsoa.swing.diagram.DiagramView;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.PastRunList;
import devsoa.swing.state.ProblemEntry;
import devsoa.swing.tabs.ConsoleView;
import devsoa.swing.tabs.ExperimentView;
import devsoa.swing.tabs.FarmView;
import devsoa.swing.tabs.GridView;
import devsoa.swing.tabs.InjectionBar;
import devsoa.swing.tabs.PastRunsView;
import devsoa.swing.tabs.PlotsView;
import devsoa.swing.tabs.ProblemsView;
import devsoa.swing.tabs.RealTimeHealthView;
import devsoa.swing.tabs.TraceView;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.SwingConstants;

/** The right side of the window: graphical tabs above, and text tabs below. */
final class ResultsPanel implements View {
  private static final String DIAGRAM = "Diagram";
  private static final String EXPERIMENT = "Experiment";
  private static final String CONSOLE = "Console";
  private static final String TRACE = "Trace";
  private static final String PROBLEMS = "Problems";

  private final DesktopController controller;
  private final TabGroup upper;
  private final TabGroup lower;
  private final TraceView trace;
  private final InjectionBar injection;
  private final JSplitPane split;
  private final ChangeDetector errors = new ChangeDetector();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector model = new ChangeDetector();

  ResultsPanel(DesktopController controller, FileActions files) {
    this.controller = controller;
    upper = new TabGroup("Upper tabs", controller::notifyChanged);
    upper.add(DIAGRAM, new DiagramView(controller));
    upper.add("Plots", new PlotsView(controller));
    upper.add("Grid", new GridView(controller));
    upper.add("Real time", new RealTimeHealthView(controller));
    upper.add(EXPERIMENT, new ExperimentView(controller, files::exportExperiment));
    upper.add("Farm", new FarmView(controller));
    trace = new TraceView(controller);
    lower = new TabGroup("Lower tabs", controller::notifyChanged);
    lower.add(CONSOLE, new ConsoleView(controller));
    lower.add(TRACE, trace);
    lower.add(PROBLEMS, new ProblemsView(controller));
    lower.add("Past runs", new PastRunsView(controller, this::reopen));
    injection = new InjectionBar(controller);
    JPanel above = Widgets.withFooter(upper.component(), injection.component());
    above.setOpaque(false);
    split =
        new JSplitPane(
            JSplitPane.VERTICAL_SPLIT,
            true,
            Widgets.withSeparator(above, SwingConstants.BOTTOM),
            lower.component());
    split.setResizeWeight(0.7);
  }

  private void reopen(PastRunList.Entry entry) {
    controller.reopen(entry);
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
    trace.focusFilter();
  }

  @Override
  public void refresh() {
    List<ProblemEntry> problems = ProblemEntry.of(controller);
    lower.setCount(PROBLEMS, problems.size());
    if (model.changed(controller.setup().paths()) && controller.setup().hasModel()) {
      select(DIAGRAM);
    }
    if (run.changed(controller.session())
        && controller.session().isPresent()
        && lower.selected().equals(PROBLEMS)) {
      select(CONSOLE);
    }
    // Select the Problems tab for errors that do not fit in the one-line banner.
    List<ProblemEntry> detailedErrors =
        problems.stream()
            .filter(problem -> problem.severity() == ProblemEntry.Severity.ERROR)
            .filter(problem -> !problem.location().isEmpty() || problem.message().contains("\n"))
            .toList();
    if (errors.changed(detailedErrors, controller.isPreparing())
        && !detailedErrors.isEmpty()
        && !controller.isPreparing()) {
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
  public Optional<JComponent> exportableComponent() {
    return upper.exportableComponent();
  }
}
