package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.look.Glyph;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Note;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.Server;
import devsoa.swing.state.ServerList;
import devsoa.swing.state.Workbench;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSpinner;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SpinnerNumberModel;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/** The list of servers, and the button that starts local ones. */
final class ServersSection implements View {
  private static final int MOST_ROWS_SHOWN = 5;
  private static final int USE = 0;
  private static final int ADDRESS = 1;
  private static final int STATUS = 2;
  private static final int STAR = 3;

  private final Workbench bench;
  private final ServerList servers;
  private final Rows rows = new Rows();
  private final JTable table = Widgets.named(new JTable(rows), "Servers");
  private final JScrollPane pane = new JScrollPane(table);
  private final JButton edit;
  private final JButton remove;
  private final JButton start;
  private final JButton stop;
  private final JPanel starting;
  private final Note note = new Note("Servers note");
  private final Stack section;
  private List<Server> shown = List.of();

  ServersSection(Workbench bench) {
    this.bench = bench;
    this.servers = bench.servers();
    JButton add =
        Widgets.tool(Glyph.PLUS, "Add a server", () -> ServerDialog.ask(table, servers, null));
    edit = Widgets.tool(Glyph.EDIT, "Change address or token", this::edit);
    remove = Widgets.tool(Glyph.MINUS, "Remove the server", this::remove);
    start = Widgets.button("Start local servers", bench::startLocalServers);
    stop = Widgets.styled(Widgets.button("Stop local", servers::stopLocal), "link");
    stop.setToolTipText("Stop the local servers, and forget their runs");
    JSpinner count =
        new JSpinner(new SpinnerNumberModel(servers.localCount(), 1, ServerList.MOST_LOCAL, 1));
    Widgets.named(count, "Number of local servers").setToolTipText("How many to start");
    count.addChangeListener(event -> servers.setLocalCount((Integer) count.getValue()));
    starting = Widgets.line(null, start, count);
    setUpTable();
    section =
        new Stack(6, Sidebar.heading(2, "Servers", stop, add, edit, remove), pane, starting, note);
  }

  private void setUpTable() {
    table.setTableHeader(null);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.putClientProperty(FlatClientProperties.STYLE, "showCellFocusIndicator: false");
    table.setDefaultRenderer(Object.class, new Cells());
    Map.of(USE, 32, STATUS, 86, STAR, 32)
        .forEach(
            (column, width) -> {
              table.getColumnModel().getColumn(column).setMinWidth(scale(width));
              table.getColumnModel().getColumn(column).setMaxWidth(scale(width));
            });
    table.getSelectionModel().addListSelectionListener(event -> bench.background().changed());
    table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            int column = table.columnAtPoint(event.getPoint());
            if (column == STAR) {
              selected().ifPresent(servers::markCoordinator);
            } else if (column != USE && event.getClickCount() == 2) {
              edit();
            }
          }
        });
    Listing.letTabLeave(table);
    table.putClientProperty("JTable.autoStartsEdit", false);
    Widgets.onKey(table, "SPACE", () -> selected().ifPresent(s -> servers.tick(s, !s.isTicked())));
    Widgets.onKey(table, "C", () -> selected().ifPresent(servers::markCoordinator));
    Widgets.onKey(table, "ENTER", this::edit);
    Widgets.onKey(table, "DELETE", this::remove);
  }

  private Optional<Server> selected() {
    int row = table.getSelectedRow();
    return row < 0 ? Optional.empty() : Optional.of(shown.get(row));
  }

  private Optional<Server> editable() {
    return selected().filter(server -> !server.isLocal());
  }

  private void edit() {
    editable().ifPresent(server -> ServerDialog.ask(table, servers, server));
  }

  private void remove() {
    editable().ifPresent(servers::remove);
  }

  @Override
  public void refresh() {
    if (!shown.equals(servers.all())) {
      shown = servers.all();
      rows.fireTableDataChanged();
      int height = Math.min(shown.size(), MOST_ROWS_SHOWN) * table.getRowHeight();
      table.setPreferredScrollableViewportSize(new Dimension(0, height));
      section.revalidate();
    }
    table.repaint();
    pane.setVisible(!shown.isEmpty());
    edit.setVisible(editable().isPresent());
    remove.setVisible(editable().isPresent());
    stop.setVisible(servers.hasLocal());
    stop.setEnabled(bench.live().isEmpty() && !bench.isPreparing() && !bench.experiment().isBusy());
    starting.setVisible(!servers.hasLocal());
    start.setEnabled(!servers.isStarting());
    start.setText(servers.isStarting() ? "Starting…" : "Start local servers");
    note.show(
        servers.problem(),
        shown.isEmpty() ? "They run on this computer until the window closes." : "");
  }

  @Override
  public JComponent component() {
    return section;
  }

  private final class Rows extends AbstractTableModel {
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
      return column == USE ? Boolean.class : Object.class;
    }

    @Override
    public Object getValueAt(int row, int column) {
      Server server = shown.get(row);
      return switch (column) {
        case USE -> server.isTicked();
        case ADDRESS -> server.address();
        case STATUS -> server.status();
        default -> servers.isCoordinator(server) ? "coordinator" : "";
      };
    }

    @Override
    public boolean isCellEditable(int row, int column) {
      return column == USE;
    }

    @Override
    public void setValueAt(Object value, int row, int column) {
      servers.tick(shown.get(row), (Boolean) value);
    }
  }

  private final class Cells extends DefaultTableCellRenderer {
    @Override
    public Component getTableCellRendererComponent(
        JTable owner, Object value, boolean selected, boolean focused, int row, int column) {
      Server server = shown.get(row);
      boolean well = server.problem().isEmpty();
      setForeground(column != STATUS ? null : well ? Ink.MUTED.color() : Ink.BAD.color());
      super.getTableCellRendererComponent(owner, value, selected, false, row, column);
      setBorder(null);
      setHorizontalAlignment(column == ADDRESS ? LEFT : column == STATUS ? RIGHT : CENTER);
      setIcon(null);
      setToolTipText(well ? "Round-trip time" : Figures.cut(server.problem(), 200));
      if (column == ADDRESS) {
        setIcon(Glyph.DISC.icon(cell -> Ink.series(servers.shade(server.address()))));
        setToolTipText(server.address() + (server.isLocal() ? ", started by this window" : ""));
      } else if (column == STAR) {
        boolean first = servers.isCoordinator(server);
        setText("");
        setIcon(
            first
                ? Glyph.FULL_STAR.icon(cell -> Ink.ACCENT.color())
                : Glyph.STAR.icon(cell -> Ink.tint(Ink.MUTED.color(), 0.5f)));
        setToolTipText(first ? "This is the coordinator" : "Make this the coordinator (C)");
      }
      return this;
    }
  }
}
