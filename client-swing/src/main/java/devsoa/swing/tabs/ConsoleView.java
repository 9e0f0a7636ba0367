package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.ConsoleBuffer;
import devsoa.swing.rundata.ConsoleBuffer.Line;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.util.stream.Collectors;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JScrollPane;

/** The Console tab: what the model printed. */
public final class ConsoleView extends TabView {
  private final LazyListModel<Line> lines = new LazyListModel<>();
  private final JList<Line> list = new JList<>(lines);
  private final JScrollPane pane = Widgets.scrolled(list);
  private final JLabel dropped = Widgets.padded(Widgets.label("", "muted"), 6, 16);

  private final ChangeDetector content = new ChangeDetector();

  public ConsoleView(DesktopController controller) {
    super(controller);
    setContent(Widgets.withHeader(dropped, pane));
    Widgets.padded(Widgets.styled(Widgets.named(list, "Console"), "code"), 8, 10);
    DefaultListCellRenderer renderer = new DefaultListCellRenderer();
    list.setCellRenderer(
        (owner, line, index, selected, focused) -> {
          renderer.getListCellRendererComponent(owner, line.text(), index, selected, focused);
          renderer.setForeground(line.error() ? Palette.BAD.color() : Palette.TEXT.color());
          return renderer;
        });
    list.setFixedCellHeight(scale(20));
    list.setFixedCellWidth(1);
    Widgets.onCopy(list, this::selectedText);
  }

  private String selectedText() {
    return list.getSelectedValuesList().stream().map(Line::text).collect(Collectors.joining("\n"));
  }

  @Override
  public void refresh() {
    RunSession run = controller.session().orElse(null);
    if (run == null) {
      showEmpty("Nothing has run yet", "What the model prints appears here.");
      return;
    }
    ConsoleBuffer console = run.eventIndex().console();
    if (console.size() == 0) {
      showEmpty(
          run.isLoading() ? "Nothing printed so far" : "The model printed nothing",
          "The Trace tab lists what its components sent.");
      return;
    }
    showContent();
    if (content.changed(console, run.eventIndex().eventCount())) {
      dropped.setVisible(console.dropped() > 0);
      dropped.setText(
          DisplayFormat.count(console.dropped(), "earlier line")
              + " not shown. File › Export › Console has them all.");
      int charWidth = list.getFontMetrics(list.getFont()).charWidth('m');
      list.setFixedCellWidth((console.longestLineLength() + 4) * charWidth);
      Widgets.keepScrolledToEnd(pane, () -> lines.show(console.size(), console::get));
    }
  }
}
