package devsoa.swing.tabs;

import devsoa.client.results.RealTimeReportInfo;
import devsoa.client.results.RealTimeReportInfo.Percentiles;
import devsoa.client.results.RunEvent;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.ListTable.Column;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The Real time tab: late messages, missed deadlines, lag, latency and clock offsets. */
public final class RealTimeHealthView extends EmptyStatePanel implements View {
  private final DesktopController controller;
  private final JLabel late = counterLabel("Late messages");
  private final JLabel expired = counterLabel("Expired messages");
  private final JLabel missed = counterLabel("Missed deadlines");
  private final ListTable<Percentiles> lag = percentilesTable("Lag", "Server");
  private final ListTable<Percentiles> latency = percentilesTable("Latency", "Link");
  private final ListTable<RealTimeReportInfo.Clock> clocks =
      new ListTable<>(
          "Clocks",
          List.of(
              Column.text("Server", 400, RealTimeReportInfo.Clock::server),
              Column.number("Offset", 200, clock -> DisplayFormat.millis(clock.offset())),
              Column.number(
                  "Uncertainty", 200, clock -> "± " + DisplayFormat.millis(clock.uncertainty()))));
  private final ListTable<RunEvent.Incident> incidents =
      new ListTable<>(
          "Incidents",
          List.of(
              Column.text("Kind", 100, RunEvent.Incident::kind),
              Column.text("Component", 300, RunEvent.Incident::component),
              Column.text("Port", 200, RunEvent.Incident::port),
              Column.number("Time", 100, incident -> DisplayFormat.rounded(incident.time())),
              Column.number("By", 100, incident -> DisplayFormat.millis(incident.by()))));
  private final Map<ListTable<?>, JComponent> sections = new LinkedHashMap<>();

  public RealTimeHealthView(DesktopController controller) {
    this.controller = controller;
    List<VerticalPanel> counters =
        Stream.of(late, expired, missed).map(c -> Widgets.captioned(c.getName(), c)).toList();
    VerticalPanel column =
        new VerticalPanel(16, Widgets.padded(Widgets.grid(3, 12, counters), 0, 16));
    addSection(lag, "Lag", "how long after their wall time events happened");
    addSection(clocks, "Clocks", "how far each is from the coordinator's");
    addSection(latency, "Latency", "how long messages took");
    addSection(incidents, "Incidents", "the first thousand");
    sections.values().forEach(column::add);
    Widgets.onSurface(Widgets.padded(column, 14, 0));
    setContent(Widgets.scrolled(column));
  }

  private static JLabel counterLabel(String name) {
    return Widgets.named(Widgets.label("0", "display"), name);
  }

  private void addSection(ListTable<?> table, String title, String meaning) {
    JPanel heading =
        Widgets.borderRow(Widgets.label(title, "heading"), Widgets.label(meaning, "muted"), null);
    sections.put(
        table, new VerticalPanel(0, Widgets.padded(heading, 2, 16), table.getTableHeader(), table));
  }

  private static ListTable<Percentiles> percentilesTable(String name, String firstColumn) {
    return new ListTable<>(
        name,
        List.of(
            Column.text(firstColumn, 300, p -> p.server() + (p.to() == null ? "" : " → " + p.to())),
            Column.number("Count", 100, p -> DisplayFormat.count(p.count())),
            Column.number("Median", 100, p -> DisplayFormat.millis(p.p50())),
            Column.number("90%", 100, p -> DisplayFormat.millis(p.p90())),
            Column.number("99%", 100, p -> DisplayFormat.millis(p.p99())),
            Column.number("Most", 100, p -> DisplayFormat.millis(p.max()))));
  }

  @Override
  public void refresh() {
    RealTimeReportInfo health =
        controller.session().map(run -> run.status().realTime()).orElse(null);
    if (health == null) {
      showEmpty(
          "No real-time run", "Run in real time to see lag, late messages and clock offsets here.");
      return;
    }
    showCount(late, health.lateMessages());
    showCount(expired, health.expiredMessages());
    showCount(missed, health.missedDeadlines());
    lag.show(health.lag().stream().filter(server -> server.count() > 0).toList());
    latency.show(health.latency());
    clocks.show(health.clocks());
    incidents.show(health.incidents());
    sections.forEach((table, section) -> section.setVisible(table.getRowCount() > 0));
    showContent();
  }

  private static void showCount(JLabel counter, long count) {
    counter.setText(DisplayFormat.count(count));
    counter.setForeground(count == 0 ? Palette.GOOD.color() : Palette.BAD.color());
  }
}
