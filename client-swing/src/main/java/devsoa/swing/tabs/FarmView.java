package devsoa.swing.tabs;

import devsoa.client.results.ServerStatusInfo;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ServerSelection;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.Widgets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.swing.JButton;
import javax.swing.JLabel;

/** The Farm tab: the servers that the coordinator knows, with their cores, load and state. */
public final class FarmView extends TabView {
  private final ServerSelection servers = controller.servers();
  private final ListTable<ServerStatusInfo> table =
      new ListTable<ServerStatusInfo>("Farm")
          .textColumn("Server", 260, s -> s.address() + (s.self() ? "  (coordinator)" : ""))
          .textColumn("State", 110, ServerStatusInfo::state)
          .textColumn("Joined the farm", 130, server -> server.member() ? "yes" : "no")
          .numberColumn("Cores", 80, server -> Objects.toString(server.cores(), ""))
          .numberColumn("Load per core", 120, FarmView::load)
          .numberColumn("Runs", 100, FarmView::runs);
  private final JLabel summary = Widgets.label("", "heading");

  public FarmView(DesktopController controller) {
    super(controller);
    JButton useAll =
        Widgets.button("Use all that are up", () -> servers.chooseAllOf(servers.farm()));
    setContent(Widgets.withHeader(Widgets.bar(10, summary, useAll), Widgets.scrolled(table)));
  }

  private static String load(ServerStatusInfo server) {
    return server.load() == null ? "" : String.format(Locale.ROOT, "%.2f", server.load());
  }

  private static String runs(ServerStatusInfo server) {
    return server.runs() == null ? "" : server.runs() + " of " + server.slots();
  }

  @Override
  public void refresh() {
    List<ServerStatusInfo> farm = servers.farm();
    table.show(farm);
    long up = farm.stream().filter(ServerStatusInfo::isUp).count();
    summary.setText(up + " of " + DisplayFormat.count(farm.size(), "server") + " up");
    if (farm.isEmpty()) {
      showEmpty(
          "No farm to show",
          servers.coordinator().isEmpty()
              ? "Add one server of a farm, and the others appear here."
              : "Waiting for the coordinator to answer.");
    } else {
      showContent();
    }
  }
}
