package devsoa.swing.results;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.RealTimeHealth;
import devsoa.client.results.RealTimeHealth.Percentiles;
import devsoa.client.results.RunEvent;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Listing.Column;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.Workbench;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** How well a real-time run keeps time. */
public final class HealthView implements View {
  private final Workbench bench;
  private final JLabel late = figure("Late messages");
  private final JLabel expired = figure("Expired messages");
  private final JLabel missed = figure("Missed deadlines");
  private final Listing<Percentiles> lag = delays("Lag", "Server");
  private final Listing<Percentiles> latency = delays("Latency", "Link");
  private final Listing<RealTimeHealth.Clock> clocks =
      new Listing<>(
          "Clocks",
          List.of(
              Column.text("Server", 400, RealTimeHealth.Clock::server),
              Column.number("Offset", 200, clock -> Figures.millis(clock.offset())),
              Column.number(
                  "Uncertainty", 200, clock -> "± " + Figures.millis(clock.uncertainty()))));
  private final Listing<RunEvent.Incident> incidents =
      new Listing<>(
          "Incidents",
          List.of(
              Column.text("Kind", 100, RunEvent.Incident::kind),
              Column.text("Component", 300, RunEvent.Incident::component),
              Column.text("Port", 200, RunEvent.Incident::port),
              Column.number("Time", 100, incident -> Figures.brief(incident.time())),
              Column.number("By", 100, incident -> Figures.millis(incident.by()))));
  private final Map<Listing<?>, JComponent> sections = new LinkedHashMap<>();
  private final Deck deck;

  public HealthView(Workbench bench) {
    this.bench = bench;
    JPanel figures = new JPanel(new GridLayout(1, 3, scale(12), 0));
    figures.setOpaque(false);
    for (JLabel figure : List.of(late, expired, missed)) {
      figures.add(Widgets.captioned(figure.getName(), figure));
    }
    Stack stack = new Stack(16, Widgets.padded(figures, 0, 16));
    section(lag, "Lag", "how long after their wall time events happened");
    section(clocks, "Clocks", "how far each is from the coordinator's");
    section(latency, "Latency", "how long messages took");
    section(incidents, "Incidents", "the first thousand");
    sections.values().forEach(stack::add);
    Widgets.styled(Widgets.padded(stack, 14, 0), "surface").setOpaque(true);
    deck = new Deck(Widgets.scrolled(stack));
  }

  private static JLabel figure(String name) {
    return Widgets.named(Widgets.label("0", "display"), name);
  }

  private void section(Listing<?> table, String title, String meaning) {
    JPanel heading =
        Widgets.line(Widgets.label(title, "heading"), Widgets.label(meaning, "muted"), null);
    sections.put(
        table, new Stack(0, Widgets.padded(heading, 2, 16), table.getTableHeader(), table));
  }

  private static Listing<Percentiles> delays(String name, String subject) {
    return new Listing<>(
        name,
        List.of(
            Column.text(subject, 300, p -> p.server() + (p.to() == null ? "" : " → " + p.to())),
            Column.number("Count", 100, p -> Figures.count(p.count())),
            Column.number("Median", 100, p -> Figures.millis(p.p50())),
            Column.number("90%", 100, p -> Figures.millis(p.p90())),
            Column.number("99%", 100, p -> Figures.millis(p.p99())),
            Column.number("Most", 100, p -> Figures.millis(p.max()))));
  }

  @Override
  public void refresh() {
    RealTimeHealth health = bench.session().map(run -> run.status().realTime()).orElse(null);
    if (health == null) {
      deck.showEmpty(
          "No real-time run", "Run in real time to see lag, late messages and clock offsets here.");
      return;
    }
    count(late, health.lateMessages());
    count(expired, health.expiredMessages());
    count(missed, health.missedDeadlines());
    lag.show(health.lag().stream().filter(server -> server.count() > 0).toList());
    latency.show(health.latency());
    clocks.show(health.clocks());
    incidents.show(health.incidents());
    sections.forEach((table, section) -> section.setVisible(table.getRowCount() > 0));
    deck.showContent();
  }

  private static void count(JLabel figure, long count) {
    figure.setText(Figures.count(count));
    figure.setForeground(count == 0 ? Ink.GOOD.color() : Ink.BAD.color());
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
