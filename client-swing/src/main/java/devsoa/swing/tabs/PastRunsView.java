package devsoa.swing.tabs;

import devsoa.swing.state.DesktopController;
import devsoa.swing.state.PastRunList;
import devsoa.swing.state.PastRunList.Entry;
import devsoa.swing.state.ServerEntry;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.Widgets;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.ListSelectionModel;

/** The Past runs tab: the runs and experiments that can be reopened. */
public final class PastRunsView extends TabView {
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private final ListTable<Entry> table =
      new ListTable<Entry>("Past runs")
          .textColumn("Started", 180, e -> TIMESTAMP.format(e.submitted()))
          .textColumn("Model", 220, Entry::model)
          .textColumn("State", 110, entry -> entry.state().toString())
          .textColumn("Reached", 240, Entry::outcome)
          .textColumn("Id", 150, Entry::id);
  private final PastRunList pastRuns =
      new PastRunList(controller.background(), controller.servers());
  private final JButton open;
  private final JLabel storageLabel = Widgets.label("", "muted");
  private final ChangeDetector reloadTriggers = new ChangeDetector();
  private int timesHidden;

  public PastRunsView(DesktopController controller, Consumer<Entry> reopen) {
    super(controller);
    Runnable openSelected = () -> table.selected().ifPresent(reopen);
    open = Widgets.button("Reopen", openSelected);
    Widgets.onDoubleClick(table, openSelected);
    Widgets.onKey(table, "ENTER", openSelected);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.getSelectionModel().addListSelectionListener(event -> controller.notifyChanged());
    JPanel buttons = Widgets.row(8, Widgets.button("Refresh", pastRuns::reload), open);
    setContent(Widgets.withHeader(Widgets.bar(8, storageLabel, buttons), Widgets.scrolled(table)));
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentHidden(ComponentEvent event) {
            timesHidden++;
          }
        });
  }

  @Override
  public void refresh() {
    Optional<ServerEntry> coordinator = controller.servers().coordinator();
    if (reloadTriggers.changed(
        timesHidden,
        coordinator,
        controller.session(),
        controller.session().map(run -> run.status().state()),
        controller.experiment().isBusy())) {
      pastRuns.reload();
    }
    table.show(pastRuns.entries());
    open.setEnabled(table.selected().isPresent());
    storageLabel.setText(coordinator.map(PastRunsView::storageHint).orElse(""));
    if (!pastRuns.problem().isEmpty()) {
      showEmpty("The runs cannot be listed", pastRuns.problem());
    } else if (pastRuns.entries().isEmpty()) {
      showEmpty(
          pastRuns.isLoading() ? "Asking the coordinator…" : "No runs yet",
          "The coordinator keeps your runs and experiments, to open again.");
    } else {
      showContent();
    }
  }

  private static String storageHint(ServerEntry coordinator) {
    return coordinator.isLocal()
        ? "Local servers keep their runs until they stop."
        : "Kept on " + coordinator.address();
  }
}
