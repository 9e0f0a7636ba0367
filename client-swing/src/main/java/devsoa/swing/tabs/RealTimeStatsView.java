package devsoa.swing.tabs;

import devsoa.client.results.RealTimeReportInfo;
import devsoa.client.results.RealTimeReportInfo.Clock;
import devsoa.client.results.RealTimeReportInfo.Percentiles;
import devsoa.client.results.RunEvent;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.Widgets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The Real time tab: late messages, missed deadlines, lag, latency and clock offsets. */
public final class RealTimeStatsView extends TabView {
  private final JLabel late = counterLabel("Late messages");
  private final JLabel expired = counterLabel("Expired messages");
  private final JLabel missed = counterLabel("Missed deadlines");
  private final ListTable<Percentiles> lag = percentilesTable("Lag", "Server");
  private final ListTable<Percentiles> latency = percentilesTable("Latency", "Link");
  private final ListTable<Clock> clocks =
      new ListTable<Clock>("Clocks")
          .textColumn("Server", 400, Clock::server)
          .numberColumn("Offset", 200, clock -> DisplayFormat.millis(clock.offset()))
          .numberColumn("Uncertainty", 200, c -> "± " + DisplayFormat.millis(c.uncertainty()));
  private final ListTable<RunEvent.Incident> incidents =
      new ListTable<RunEvent.Incident>("Incidents")
          .textColumn("Kind", 100, RunEvent.Incident::kind)
          .textColumn("Component", 300, RunEvent.Incident::component)
          .textColumn("Port", 200, RunEvent.Incident::port)
          .numberColumn("Time", 100, incident -> DisplayFormat.rounded(incident.time()))
          .numberColumn("By", 100, incident -> DisplayFormat.millis(incident.by()));
  private final Map<ListTable<?>, JComponent> sections = new LinkedHashMap<>();

  public RealTimeStatsView(DesktopController controller) {
    super(controller);
    List<VerticalPanel> counters =
        Stream.of(late, expired, missed).map(c -> Widgets.captioned(c.getName(), c)).toList();
    var column = new VerticalPanel(16, Widgets.padded(Widgets.grid(3, 12, counters), 0, 16));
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
    return new ListTable<Percentiles>(name)
        .textColumn(firstColumn, 300, p -> p.server() + (p.to() == null ? "" : " → " + p.to()))
        .numberColumn("Count", 100, p -> DisplayFormat.count(p.count()))
        .numberColumn("Median", 100, p -> DisplayFormat.millis(p.p50()))
        .numberColumn("90%", 100, p -> DisplayFormat.millis(p.p90()))
        .numberColumn("99%", 100, p -> DisplayFormat.millis(p.p99()))
        .numberColumn("Most", 100, p -> DisplayFormat.millis(p.max()));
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
