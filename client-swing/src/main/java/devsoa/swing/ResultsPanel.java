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
final class ResultsPanel extends JSplitPane implements View {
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
  private final ChangeDetector errors = new ChangeDetector();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector model = new ChangeDetector();

  ResultsPanel(DesktopController controller, FileActions files) {
    super(VERTICAL_SPLIT, true);
    this.controller = controller;
    upper = new TabGroup("Upper tabs", controller::notifyChanged);
    upper.addView(DIAGRAM, new DiagramView(controller));
    upper.addView("Plots", new PlotsView(controller));
    upper.addView("Grid", new GridView(controller));
    upper.addView("Real time", new RealTimeHealthView(controller));
    upper.addView(EXPERIMENT, new ExperimentView(controller, files::exportExperiment));
    upper.addView("Farm", new FarmView(controller));
    trace = new TraceView(controller);
    lower = new TabGroup("Lower tabs", controller::notifyChanged);
    lower.addView(CONSOLE, new ConsoleView(controller));
    lower.addView(TRACE, trace);
    lower.addView(PROBLEMS, new ProblemsView(controller));
    lower.addView("Past runs", new PastRunsView(controller, this::reopen));
    injection = new InjectionBar(controller);
    JPanel above = Widgets.withFooter(upper, injection);
    above.setOpaque(false);
    setTopComponent(Widgets.withSeparator(above, SwingConstants.BOTTOM));
    setBottomComponent(lower);
    setResizeWeight(0.7);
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
    upper.requestFocusInWindow();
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
      injection.setVisible(false);
    } else {
      injection.refresh();
    }
  }

  @Override
  public Optional<JComponent> exportableComponent() {
    return upper.exportableComponent();
  }
}
