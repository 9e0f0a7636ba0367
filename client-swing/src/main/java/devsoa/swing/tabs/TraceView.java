package devsoa.swing.tabs;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.icons.FlatSearchIcon;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.TraceBuffer;
import devsoa.swing.rundata.TraceFilter;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.Widgets;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** The Trace tab: the trace as a table with a filter. */
public final class TraceView extends TabView {
  private final JTextField query = Widgets.field("Filter", "Filter by component, port or value");
  private final JLabel count = Widgets.named(Widgets.label("", "muted"), "Trace count");
  private final ListTable<Long> table = new ListTable<>("Trace table");
  private final JScrollPane pane = Widgets.scrolled(table);
  private final ChangeDetector source = new ChangeDetector();
  private final ChangeDetector search = new ChangeDetector();
  private final ChangeDetector rows = new ChangeDetector();
  private TraceFilter filter = new TraceFilter(new TraceBuffer(0), "");

  public TraceView(DesktopController controller) {
    super(controller);
    query.setColumns(24);
    query.putClientProperty(FlatClientProperties.TEXT_FIELD_LEADING_ICON, new FlatSearchIcon());
    query.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
    Widgets.onEdit(query, text -> controller.notifyChanged());
    count.setHorizontalAlignment(SwingConstants.RIGHT);
    JPanel header = Widgets.padded(Widgets.borderRow(query, count, null), 8, 16);
    setContent(Widgets.withHeader(header, pane));
  }

  public void focusFilter() {
    query.requestFocusInWindow();
    query.selectAll();
  }

  @Override
  public void refresh() {
    RunSession run = controller.session().orElse(null);
    if (run == null || run.eventIndex().trace().end() == 0) {
      filter = new TraceFilter(new TraceBuffer(0), "");
      table.show(List.of());
      boolean untraced = run != null && !run.isLoading() && !run.status().origin().traced();
      showEmpty(
          untraced ? "This run kept no trace" : "No trace yet",
          untraced
              ? "Tick Trace under Time, and run again."
              : "Each value that a component emits becomes a row here.");
      return;
    }
    TraceBuffer trace = run.eventIndex().trace();
    showContent();
    if (source.changed(trace)) {
      setColumns(trace, run.eventIndex().isRealTime());
    }
    if (search.changed(trace, query.getText())) {
      table.clearSelection();
      filter = new TraceFilter(trace, query.getText());
    }
    filter.advance();
    if (rows.changed(filter, filter.size(), trace.first())) {
      Widgets.keepScrolledToEnd(pane, () -> table.show(filter.size(), filter::row));
    }
    count.setText(summary(trace));
    if (!filter.isUpToDate()) {
      controller.notifyChanged();
    }
  }

  private String summary(TraceBuffer trace) {
    String all = DisplayFormat.count(trace.end() - trace.first(), "row");
    String kept =
        trace.first() == 0
            ? all
            : "the last " + all + "; an export has all " + DisplayFormat.count(trace.end());
    String found = DisplayFormat.count(filter.size()) + " of " + kept;
    return filter.matchesAll() ? kept : filter.isUpToDate() ? found : "Searching… " + found;
  }

  private void setColumns(TraceBuffer trace, boolean realTime) {
    // A row may be dropped between a refresh and the next repaint.
    UnaryOperator<Function<Long, String>> kept =
        text -> row -> row < trace.first() ? "" : text.apply(row);
    Function<Double, String> format =
        realTime ? wall -> String.format(Locale.ROOT, "%.4f", wall) : DisplayFormat::exact;
    Function<Long, String> first = format.compose(trace::iterationOrWallTime);
    table.reset();
    table.numberColumn(realTime ? "Wall seconds" : "Iteration", 100, kept.apply(first));
    table.numberColumn("Time", 150, kept.apply(row -> DisplayFormat.exact(trace.time(row))));
    table.textColumn("Component", 280, kept.apply(row -> trace.source(row).component()));
    table.textColumn("Port", 140, kept.apply(row -> trace.source(row).port()));
    table.textColumn("Value", 300, kept.apply(trace::value));
  }
}
