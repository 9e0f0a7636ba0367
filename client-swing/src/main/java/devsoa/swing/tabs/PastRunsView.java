package devsoa.swing.tabs;

import devsoa.swing.state.DesktopController;
import devsoa.swing.state.PastRunList.Entry;
import devsoa.swing.state.ServerEntry;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.ListTable.Column;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.ListSelectionModel;

/** The runs and experiments that can be opened again. */
public final class PastRunsView implements View {
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  private final DesktopController bench;
  private final ListTable<Entry> table =
      new ListTable<>(
          "Past runs",
          List.of(
              Column.text(
                  "Started",
                  180,
                  e -> TIMESTAMP.format(e.submitted().atZone(ZoneId.systemDefault()))),
              Column.text("Model", 220, Entry::model),
              Column.text("State", 110, entry -> entry.state().toString()),
              Column.text("Reached", 240, Entry::outcome),
              Column.text("Id", 150, Entry::id)));
  private final JButton open;
  private final JLabel where = Widgets.label("", "muted");
  private final EmptyStatePanel deck;
  private final ChangeDetector seen = new ChangeDetector();
  private int timesHidden;

  public PastRunsView(DesktopController bench, Consumer<Entry> reopen) {
    this.bench = bench;
    Runnable openSelected = () -> table.selected().ifPresent(reopen);
    open = Widgets.button("Reopen", openSelected);
    Widgets.onDoubleClick(table, openSelected);
    Widgets.onKey(table, "ENTER", openSelected);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.getSelectionModel().addListSelectionListener(event -> bench.background().notifyChanged());
    JPanel buttons = Widgets.row(8, Widgets.button("Refresh", bench.pastRuns()::reload), open);
    deck =
        new EmptyStatePanel(
            Widgets.borderColumn(
                Widgets.padded(Widgets.borderRow(null, where, buttons), 8, 16),
                Widgets.scrolled(table),
                null));
    deck.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentHidden(ComponentEvent event) {
            timesHidden++;
          }
        });
  }

  @Override
  public void refresh() {
    Optional<ServerEntry> coordinator = bench.servers().coordinator();
    if (seen.changed(
        timesHidden,
        coordinator,
        bench.session(),
        bench.session().map(run -> run.status().state()),
        bench.experiment().isBusy())) {
      bench.pastRuns().reload();
    }
    table.show(bench.pastRuns().entries());
    open.setEnabled(table.selected().isPresent());
    where.setText(
        coordinator
            .map(
                s ->
                    s.isLocal()
                        ? "Local servers keep their runs until they stop."
                        : "Kept on " + s.address())
            .orElse(""));
    if (!bench.pastRuns().problem().isEmpty()) {
      deck.showEmpty("The runs cannot be listed", bench.pastRuns().problem());
    } else if (bench.pastRuns().entries().isEmpty()) {
      deck.showEmpty(
          bench.pastRuns().isLoading() ? "Asking the coordinator…" : "No runs yet",
          "The coordinator keeps your runs and experiments, to open again.");
    } else {
      deck.showContent();
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
