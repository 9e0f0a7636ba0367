package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.diagram.DiagramView;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.PastRunList;
import devsoa.swing.state.ProblemEntry;
import devsoa.swing.tabs.CellSpaceView;
import devsoa.swing.tabs.ConsoleView;
import devsoa.swing.tabs.ExperimentView;
import devsoa.swing.tabs.FarmView;
import devsoa.swing.tabs.InjectionBar;
import devsoa.swing.tabs.PastRunsView;
import devsoa.swing.tabs.PlotsView;
import devsoa.swing.tabs.ProblemsView;
import devsoa.swing.tabs.RealTimeStatsView;
import devsoa.swing.tabs.TabView;
import devsoa.swing.tabs.TraceView;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.SwingConstants;

/** The right side of the window: graphical tabs above text tabs. Only selected tabs refresh. */
final class ResultsPanel extends JSplitPane implements View {
  private static final String DIAGRAM = "Diagram";
  private static final String EXPERIMENT = "Experiment";
  private static final String CONSOLE = "Console";
  private static final String TRACE = "Trace";
  private static final String PROBLEMS = "Problems";

  private final DesktopController controller;
  private final Map<String, TabView> views = new LinkedHashMap<>();
  private final JTabbedPane upper = tabbedPane("Upper tabs");
  private final JTabbedPane lower = tabbedPane("Lower tabs");
  private final TraceView trace;
  private final InjectionBar injection;
  private final ChangeDetector errors = new ChangeDetector();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector model = new ChangeDetector();

  ResultsPanel(DesktopController controller, FileActions files) {
    super(VERTICAL_SPLIT, true);
    this.controller = controller;
    addTab(upper, DIAGRAM, new DiagramView(controller));
    addTab(upper, "Plots", new PlotsView(controller));
    addTab(upper, "Grid", new CellSpaceView(controller));
    addTab(upper, "Real time", new RealTimeStatsView(controller));
    addTab(upper, EXPERIMENT, new ExperimentView(controller, files::exportExperiment));
    addTab(upper, "Farm", new FarmView(controller));
    trace = new TraceView(controller);
    addTab(lower, CONSOLE, new ConsoleView(controller));
    addTab(lower, TRACE, trace);
    addTab(lower, PROBLEMS, new ProblemsView(controller));
    addTab(lower, "Past runs", new PastRunsView(controller, this::reopen));
    injection = new InjectionBar(controller);
    JPanel above = Widgets.withFooter(upper, injection);
    above.setOpaque(false);
    setTopComponent(Widgets.withSeparator(above, SwingConstants.BOTTOM));
    setBottomComponent(lower);
    setResizeWeight(0.7);
  }

  private JTabbedPane tabbedPane(String name) {
    JTabbedPane tabs = Widgets.named(new JTabbedPane(), name);
    tabs.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
    tabs.setMinimumSize(new Dimension(0, scale(120)));
    tabs.addChangeListener(
        event -> {
          selectedView(tabs).refresh();
          controller.notifyChanged();
        });
    return tabs;
  }

  private void addTab(JTabbedPane tabs, String title, TabView view) {
    views.put(title, view);
    tabs.addTab(title, view);
  }

  private static TabView selectedView(JTabbedPane tabs) {
    return (TabView) tabs.getSelectedComponent();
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
    return List.copyOf(views.keySet());
  }

  void select(String title) {
    TabView view = views.get(title);
    (upper.indexOfComponent(view) >= 0 ? upper : lower).setSelectedComponent(view);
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
    String count = problems.isEmpty() ? "" : " (" + problems.size() + ")";
    lower.setTitleAt(lower.indexOfComponent(views.get(PROBLEMS)), PROBLEMS + count);
    if (model.changed(controller.setup().paths()) && controller.setup().hasModel()) {
      select(DIAGRAM);
    }
    if (run.changed(controller.session())
        && controller.session().isPresent()
        && selectedView(lower) instanceof ProblemsView) {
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
    selectedView(upper).refresh();
    selectedView(lower).refresh();
    if (selectedView(upper) instanceof ExperimentView || selectedView(upper) instanceof FarmView) {
      injection.setVisible(false);
    } else {
      injection.refresh();
    }
  }

  Optional<JComponent> picture() {
    return selectedView(upper).picture();
  }
}
