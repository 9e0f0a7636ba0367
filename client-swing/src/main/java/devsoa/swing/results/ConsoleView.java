package devsoa.swing.results;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.look.Deck;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.ConsoleLines;
import devsoa.swing.record.Figures;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
import java.util.stream.Collectors;
import javax.swing.AbstractListModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JScrollPane;

/** What the model printed. */
public final class ConsoleView implements View {
  private final Workbench bench;
  private final Lines lines = new Lines();
  private final JList<ConsoleLines.Line> list = new JList<>(lines);
  private final JScrollPane pane = Widgets.scrolled(list);
  private final JLabel dropped = Widgets.padded(Widgets.label("", "muted"), 6, 16);
  private final Deck deck = new Deck(Widgets.page(dropped, pane, null));
  private final Seen seen = new Seen();

  private static final class Lines extends AbstractListModel<ConsoleLines.Line> {
    private ConsoleLines console = new ConsoleLines();
    private int size;

    void show(ConsoleLines next) {
      int before = size;
      console = next;
      size = next.size();
      if (size > before) {
        fireIntervalAdded(this, before, size - 1);
      } else if (size < before) {
        fireIntervalRemoved(this, size, before - 1);
      }
    }

    @Override
    public int getSize() {
      return size;
    }

    @Override
    public ConsoleLines.Line getElementAt(int index) {
      return console.get(index);
    }
  }

  public ConsoleView(Workbench bench) {
    this.bench = bench;
    Widgets.padded(Widgets.styled(Widgets.named(list, "Console"), "code"), 8, 10);
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    list.setCellRenderer(
        (owner, line, index, selected, focused) -> {
          plain.getListCellRendererComponent(owner, line.text(), index, selected, focused);
          plain.setForeground(line.error() ? Ink.BAD.color() : Ink.TEXT.color());
          return plain;
        });
    list.setFixedCellHeight(scale(20));
    list.setFixedCellWidth(1);
    Widgets.onCopy(
        list,
        () ->
            list.getSelectedValuesList().stream()
                .map(ConsoleLines.Line::text)
                .collect(Collectors.joining("\n")));
  }

  @Override
  public void refresh() {
    RunSession run = bench.session().orElse(null);
    if (run == null) {
      deck.showEmpty("Nothing has run yet", "What the model prints appears here.");
      return;
    }
    ConsoleLines console = run.log().console();
    if (console.size() == 0) {
      deck.showEmpty(
          run.isLoading() ? "Nothing printed so far" : "The model printed nothing",
          "The Trace tab lists what its components sent.");
      return;
    }
    deck.showContent();
    if (seen.changed(console, run.log().events())) {
      dropped.setVisible(console.dropped() > 0);
      dropped.setText(
          Figures.count(console.dropped(), "earlier line")
              + " not shown. File › Export › Console has them all.");
      int letter = list.getFontMetrics(list.getFont()).charWidth('m');
      list.setFixedCellWidth((console.widest() + 4) * letter);
      Widgets.keepingToEnd(pane, () -> lines.show(console));
      list.repaint();
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
