package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ServerEntry;
import devsoa.swing.state.ServerSelection;
import devsoa.swing.widgets.ListTable;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSpinner;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SpinnerNumberModel;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/** The sidebar section with the list of servers and the button that starts local servers. */
final class ServersSection extends VerticalPanel implements View {
  private static final int MAX_VISIBLE_ROWS = 5;
  private static final int ENABLED = 0;
  private static final int ADDRESS = 1;
  private static final int STATUS = 2;
  private static final int COORDINATOR = 3;

  private final DesktopController controller;
  private final ServerSelection servers;
  private final RowModel rows = new RowModel();
  private final JTable table = Widgets.named(new JTable(rows), "Servers");
  private final JScrollPane pane = new JScrollPane(table);
  private final JButton edit =
      Widgets.iconButton(VectorIcon.EDIT, "Change address or token", this::edit);
  private final JButton remove =
      Widgets.iconButton(VectorIcon.MINUS, "Remove the server", this::remove);
  private final JButton start;
  private final JButton stop;
  private final JPanel startControls;
  private final WrappingLabel note = new WrappingLabel("Servers note");
  private List<ServerEntry> shown = List.of();

  ServersSection(DesktopController controller) {
    super(6);
    this.controller = controller;
    this.servers = controller.servers();
    JButton add =
        Widgets.iconButton(
            VectorIcon.PLUS, "Add a server", () -> ServerDialog.show(table, servers, null));
    start = Widgets.button("Start local servers", controller::startLocalServers);
    stop = Widgets.link("Stop local", servers::stopLocal);
    stop.setToolTipText("Stop the local servers, and forget their runs");
    JSpinner count =
        new JSpinner(new SpinnerNumberModel(servers.localCount(), 1, ServerSelection.MAX_LOCAL, 1));
    Widgets.named(count, "Number of local servers").setToolTipText("How many to start");
    count.addChangeListener(event -> servers.setLocalCount((Integer) count.getValue()));
    startControls = Widgets.borderRow(null, start, count);
    setUpTable();
    addAll(Sidebar.heading(2, "Servers", stop, add, edit, remove), pane, startControls, note);
  }

  private void setUpTable() {
    table.setTableHeader(null);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.putClientProperty(FlatClientProperties.STYLE, "showCellFocusIndicator: false");
    table.setDefaultRenderer(Object.class, new CellRenderer());
    for (int column : List.of(ENABLED, STATUS, COORDINATOR)) {
      int width = scale(column == STATUS ? 86 : 32);
      table.getColumnModel().getColumn(column).setMinWidth(width);
      table.getColumnModel().getColumn(column).setMaxWidth(width);
    }
    table.getSelectionModel().addListSelectionListener(event -> controller.notifyChanged());
    Widgets.onClick(
        table,
        event -> {
          int column = table.columnAtPoint(event.getPoint());
          if (column == COORDINATOR) {
            selected().ifPresent(servers::setCoordinator);
          } else if (column != ENABLED && event.getClickCount() == 2) {
            edit();
          }
        });
    ListTable.restoreTabTraversal(table);
    table.putClientProperty("JTable.autoStartsEdit", false);
    Widgets.onKey(
        table, "SPACE", () -> selected().ifPresent(s -> servers.setEnabled(s, !s.isEnabled())));
    Widgets.onKey(table, "C", () -> selected().ifPresent(servers::setCoordinator));
    Widgets.onKey(table, "ENTER", this::edit);
    Widgets.onKey(table, "DELETE", this::remove);
  }

  private Optional<ServerEntry> selected() {
    int row = table.getSelectedRow();
    return row < 0 ? Optional.empty() : Optional.of(shown.get(row));
  }

  private Optional<ServerEntry> editable() {
    return selected().filter(server -> !server.isLocal());
  }

  private void edit() {
    editable().ifPresent(server -> ServerDialog.show(table, servers, server));
  }

  private void remove() {
    editable().ifPresent(servers::remove);
  }

  @Override
  public void refresh() {
    if (!shown.equals(servers.all())) {
      shown = servers.all();
      rows.fireTableDataChanged();
      int height = Math.min(shown.size(), MAX_VISIBLE_ROWS) * table.getRowHeight();
      table.setPreferredScrollableViewportSize(new Dimension(0, height));
      revalidate();
    }
    table.repaint();
    pane.setVisible(!shown.isEmpty());
    edit.setVisible(editable().isPresent());
    remove.setVisible(editable().isPresent());
    stop.setVisible(servers.hasLocal());
    stop.setEnabled(
        controller.liveSession().isEmpty()
            && !controller.isPreparing()
            && !controller.experiment().isBusy());
    startControls.setVisible(!servers.hasLocal());
    start.setEnabled(!servers.isStarting());
    start.setText(servers.isStarting() ? "Starting…" : "Start local servers");
    if (servers.problem().isEmpty() && shown.isEmpty()) {
      note.show("They run on this computer until the window closes.", Palette.MUTED);
    } else {
      note.show(servers.problem(), Palette.BAD);
    }
  }

  private final class RowModel extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return shown.size();
    }

    @Override
    public int getColumnCount() {
      return 4;
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return column == ENABLED ? Boolean.class : Object.class;
    }

    @Override
    public Object getValueAt(int row, int column) {
      ServerEntry server = shown.get(row);
      return switch (column) {
        case ENABLED -> server.isEnabled();
        case ADDRESS -> server.address();
        case STATUS -> server.status();
        default -> servers.isCoordinator(server) ? "coordinator" : "";
      };
    }

    @Override
    public boolean isCellEditable(int row, int column) {
      return column == ENABLED;
    }

    @Override
    public void setValueAt(Object value, int row, int column) {
      servers.setEnabled(shown.get(row), (Boolean) value);
    }
  }

  private final class CellRenderer extends DefaultTableCellRenderer {
    @Override
    public Component getTableCellRendererComponent(
        JTable owner, Object value, boolean selected, boolean focused, int row, int column) {
      ServerEntry server = shown.get(row);
      boolean healthy = server.problem().isEmpty();
      setForeground(
          column != STATUS ? null : healthy ? Palette.MUTED.color() : Palette.BAD.color());
      super.getTableCellRendererComponent(owner, value, selected, false, row, column);
      setBorder(null);
      setHorizontalAlignment(column == ADDRESS ? LEFT : column == STATUS ? RIGHT : CENTER);
      setIcon(null);
      setToolTipText(healthy ? "Round-trip time" : DisplayFormat.truncate(server.problem(), 200));
      if (column == ADDRESS) {
        setIcon(VectorIcon.DISC.icon(cell -> Palette.series(servers.colorIndex(server.address()))));
        setToolTipText(server.address() + (server.isLocal() ? ", started by this window" : ""));
      } else if (column == COORDINATOR) {
        boolean coordinator = servers.isCoordinator(server);
        setText("");
        setIcon(
            coordinator
                ? VectorIcon.FILLED_STAR.icon(cell -> Palette.ACCENT.color())
                : VectorIcon.STAR.icon(cell -> Palette.tint(Palette.MUTED.color(), 0.5f)));
        setToolTipText(coordinator ? "This is the coordinator" : "Make this the coordinator (C)");
      }
      return this;
    }
  }
}
