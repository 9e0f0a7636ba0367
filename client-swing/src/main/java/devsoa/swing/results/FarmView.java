package devsoa.swing.results;

import devsoa.client.results.ServerStatus;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Listing.Column;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.ServerList;
import devsoa.swing.state.Workbench;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;

/** The servers that the coordinator knows, with cores, load and state. */
public final class FarmView implements View {
  private final ServerList servers;
  private final Listing<ServerStatus> table =
      new Listing<>(
          "Farm",
          List.of(
              Column.text("Server", 260, s -> s.address() + (s.self() ? "  (coordinator)" : "")),
              Column.text("State", 110, ServerStatus::state),
              Column.text("Joined the farm", 130, server -> server.member() ? "yes" : "no"),
              Column.number("Cores", 80, server -> Objects.toString(server.cores(), "")),
              Column.number("Load per core", 120, FarmView::load),
              Column.number("Runs", 100, FarmView::runs)));
  private final JLabel summary = Widgets.label("", "heading");
  private final Deck deck;

  public FarmView(Workbench bench) {
    servers = bench.servers();
    JButton useAll =
        Widgets.button("Use all that are up", () -> servers.chooseAllOf(servers.farm()));
    deck =
        new Deck(
            Widgets.page(
                Widgets.padded(Widgets.line(null, summary, useAll), 10, 16),
                Widgets.scrolled(table),
                null));
  }

  private static String load(ServerStatus server) {
    return server.load() == null ? "" : String.format(Locale.ROOT, "%.2f", server.load());
  }

  private static String runs(ServerStatus server) {
    return server.runs() == null ? "" : server.runs() + " of " + server.slots();
  }

  @Override
  public void refresh() {
    List<ServerStatus> farm = servers.farm();
    table.show(farm);
    long up = farm.stream().filter(ServerStatus::isUp).count();
    summary.setText(up + " of " + Figures.count(farm.size(), "server") + " up");
    if (farm.isEmpty()) {
      deck.showEmpty(
          "No farm to show",
          servers.coordinator().isEmpty()
              ? "Add one server of a farm, and the others appear here."
              : "Waiting for the coordinator to answer.");
    } else {
      deck.showContent();
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
