package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.Component;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingConstants;
import javax.swing.border.EmptyBorder;

/** The sidebar, with one numbered section for each step of setting up a run. */
public final class Sidebar extends JScrollPane implements View {
  private final List<View> sections;

  public Sidebar(
      DesktopController controller,
      Runnable chooseModel,
      Supplier<Optional<Path>> chooseCheckpointFile) {
    ModelSection model = new ModelSection(controller, chooseModel);
    ServersSection servers = new ServersSection(controller);
    PlacementSection placement = new PlacementSection(controller);
    TimeSection time = new TimeSection(controller, chooseCheckpointFile);
    sections = List.of(model, servers, placement, time);
    VerticalPanel column = new VerticalPanel(0, Widgets.padded(model, 10, 0));
    for (JComponent section : List.of(servers, placement, time)) {
      column.add(Widgets.withSeparator(Widgets.padded(section, 10, 0), SwingConstants.TOP));
    }
    column.stretch(placement);
    // The divider adds to the right margin.
    column.setBorder(new EmptyBorder(0, scale(16), scale(4), scale(11)));
    setViewportView(column);
    setBorder(new EmptyBorder(0, 0, 0, 0));
    setMinimumSize(new Dimension(scale(320), 0));
    getVerticalScrollBar()
        .putClientProperty(FlatClientProperties.STYLE, "track: $Panel.background");
  }

  /** A numbered section heading with buttons on the right. */
  static JPanel heading(int number, String title, Component... tools) {
    JPanel labels =
        Widgets.row(
            8,
            Widgets.label(String.valueOf(number), "heading muted"),
            Widgets.label(title, "heading"));
    return Widgets.borderRow(labels, Box.createVerticalStrut(scale(26)), Widgets.row(2, tools));
  }

  @Override
  public void refresh() {
    sections.forEach(View::refresh);
  }
}
