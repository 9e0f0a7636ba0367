package devsoa.swing.results;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.icons.FlatSearchIcon;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Listing.Column;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.record.History;
import devsoa.swing.record.TraceFilter;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** The trace as a table with a filter. */
public final class TraceView implements View {
  private final Workbench bench;
  private final JTextField query = Widgets.field("Filter", "Filter by component, port or value");
  private final JLabel count = Widgets.named(Widgets.label("", "muted"), "Trace count");
  private final Listing<Long> table = new Listing<>("Trace table", List.of());
  private final JScrollPane pane = Widgets.scrolled(table);
  private final Deck deck;
  private final Seen source = new Seen();
  private final Seen search = new Seen();
  private final Seen rows = new Seen();
  private TraceFilter filter = new TraceFilter(new History(0), "");

  public TraceView(Workbench bench) {
    this.bench = bench;
    query.setColumns(24);
    query.putClientProperty(FlatClientProperties.TEXT_FIELD_LEADING_ICON, new FlatSearchIcon());
    query.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
    Widgets.onEdit(query, text -> bench.background().changed());
    count.setHorizontalAlignment(SwingConstants.RIGHT);
    deck =
        new Deck(Widgets.page(Widgets.padded(Widgets.line(query, count, null), 8, 16), pane, null));
  }

  /** Puts the cursor in the filter. */
  public void find() {
    query.requestFocusInWindow();
    query.selectAll();
  }

  @Override
  public void refresh() {
    RunSession run = bench.session().orElse(null);
    if (run == null || run.log().trace().end() == 0) {
      filter = new TraceFilter(new History(0), "");
      table.show(List.of());
      boolean untraced = run != null && !run.isLoading() && !run.status().origin().traced();
      deck.showEmpty(
          untraced ? "This run kept no trace" : "No trace yet",
          untraced
              ? "Tick Trace under Time, and run again."
              : "Each value that a component emits becomes a row here.");
      return;
    }
    History trace = run.log().trace();
    deck.showContent();
    if (source.changed(trace)) {
      table.show(List.of());
      table.setColumns(columns(trace, run.log().isRealTime()));
    }
    if (search.changed(trace, query.getText())) {
      table.clearSelection();
      filter = new TraceFilter(trace, query.getText());
    }
    filter.advance();
    if (rows.changed(filter, filter.size(), trace.first())) {
      Widgets.keepingToEnd(pane, () -> table.show(matches(filter)));
    }
    count.setText(summary(trace));
    if (!filter.isDone()) {
      bench.background().changed();
    }
  }

  private static List<Long> matches(TraceFilter filter) {
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return filter.row(index);
      }

      @Override
      public int size() {
        return filter.size();
      }
    };
  }

  private String summary(History trace) {
    String all = Figures.count(trace.end() - trace.first(), "row");
    String kept =
        trace.first() == 0
            ? all
            : "the last " + all + "; an export has all " + Figures.count(trace.end());
    String found = Figures.count(filter.size()) + " of " + kept;
    return filter.passesAll() ? kept : filter.isDone() ? found : "Searching… " + found;
  }

  private static List<Column<Long>> columns(History trace, boolean realTime) {
    // A row may be dropped between a refresh and the next painting.
    Function<Function<Long, String>, Function<Long, String>> kept =
        text -> row -> row < trace.first() ? "" : text.apply(row);
    Function<Long, String> mark =
        row ->
            realTime
                ? String.format(Locale.ROOT, "%.4f", trace.mark(row))
                : Figures.exact(trace.mark(row));
    return List.of(
        Column.number(realTime ? "Wall seconds" : "Iteration", 100, kept.apply(mark)),
        Column.number("Time", 150, kept.apply(row -> Figures.exact(trace.time(row)))),
        Column.text("Component", 280, kept.apply(row -> trace.source(row).component())),
        Column.text("Port", 140, kept.apply(row -> trace.source(row).port())),
        Column.text("Value", 300, kept.apply(trace::value)));
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
