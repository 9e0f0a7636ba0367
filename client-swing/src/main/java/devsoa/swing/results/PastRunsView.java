package devsoa.swing.results;

import devsoa.swing.look.Deck;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Listing.Column;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.state.PastRuns.Entry;
import devsoa.swing.state.Server;
import devsoa.swing.state.Workbench;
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
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  private final Workbench bench;
  private final Listing<Entry> table =
      new Listing<>(
          "Past runs",
          List.of(
              Column.text(
                  "Started", 180, e -> WHEN.format(e.submitted().atZone(ZoneId.systemDefault()))),
              Column.text("Model", 220, Entry::model),
              Column.text("State", 110, entry -> entry.state().toString()),
              Column.text("Reached", 240, Entry::outcome),
              Column.text("Id", 150, Entry::id)));
  private final JButton open;
  private final JLabel where = Widgets.label("", "muted");
  private final Deck deck;
  private final Seen seen = new Seen();
  private int visits;

  public PastRunsView(Workbench bench, Consumer<Entry> reopen) {
    this.bench = bench;
    Runnable openSelected = () -> table.selected().ifPresent(reopen);
    open = Widgets.button("Reopen", openSelected);
    Widgets.onDoubleClick(table, openSelected);
    Widgets.onKey(table, "ENTER", openSelected);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.getSelectionModel().addListSelectionListener(event -> bench.background().changed());
    JPanel buttons = Widgets.row(8, Widgets.button("Refresh", bench.past()::reload), open);
    deck =
        new Deck(
            Widgets.page(
                Widgets.padded(Widgets.line(null, where, buttons), 8, 16),
                Widgets.scrolled(table),
                null));
    deck.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentHidden(ComponentEvent event) {
            visits++;
          }
        });
  }

  @Override
  public void refresh() {
    Optional<Server> coordinator = bench.servers().coordinator();
    if (seen.changed(
        visits,
        coordinator,
        bench.session(),
        bench.session().map(run -> run.status().state()),
        bench.experiment().isBusy())) {
      bench.past().reload();
    }
    table.show(bench.past().entries());
    open.setEnabled(table.selected().isPresent());
    where.setText(
        coordinator
            .map(
                s ->
                    s.isLocal()
                        ? "Local servers keep their runs until they stop."
                        : "Kept on " + s.address())
            .orElse(""));
    if (!bench.past().problem().isEmpty()) {
      deck.showEmpty("The runs cannot be listed", bench.past().problem());
    } else if (bench.past().entries().isEmpty()) {
      deck.showEmpty(
          bench.past().isLoading() ? "Asking the coordinator…" : "No runs yet",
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
