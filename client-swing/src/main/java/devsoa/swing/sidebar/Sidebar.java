package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.state.DesktopController;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingConstants;
import javax.swing.border.EmptyBorder;

/** The sidebar, with one numbered section for each step of setting up a run. */
public final class Sidebar implements View {
  private final List<View> sections;
  private final JScrollPane pane;

  public Sidebar(DesktopController controller, Runnable chooseModel) {
    PlacementSection placement = new PlacementSection(controller);
    sections =
        List.of(
            new ModelSection(controller, chooseModel),
            new ServersSection(controller),
            placement,
            new TimeSection(controller));
    VerticalPanel column = new VerticalPanel(0).stretching(placement.component());
    // The divider adds to the right margin.
    column.setBorder(new EmptyBorder(0, scale(16), scale(4), scale(11)));
    for (View section : sections) {
      JComponent part = Widgets.padded(section.component(), 10, 0);
      column.add(
          column.getComponentCount() == 0 ? part : Widgets.withSeparator(part, SwingConstants.TOP));
    }
    pane = Widgets.scrolled(column);
    pane.setMinimumSize(new Dimension(scale(320), 0));
    pane.getVerticalScrollBar()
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
  public JComponent component() {
    return pane;
  }

  @Override
  public void refresh() {
    sections.forEach(View::refresh);
  }
}
