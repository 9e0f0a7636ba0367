package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import java.awt.CardLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** Shows its content or, while there is nothing to show, says what will appear and how. */
public final class EmptyStatePanel extends JPanel {
  private final JComponent content;
  private final JPanel empty = Widgets.styled(new JPanel(new GridBagLayout()), "surface");
  private final JLabel title = Widgets.label(" ", "heading");
  private final JLabel hint = Widgets.label(" ", "muted");

  public EmptyStatePanel(JComponent content) {
    super(new CardLayout());
    this.content = content;
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 0;
    cell.insets = new Insets(scale(3), scale(16), scale(3), scale(16));
    empty.add(title, cell);
    empty.add(hint, cell);
    add(empty, "empty");
    add(content, "content");
  }

  public void showContent() {
    if (!content.isVisible()) {
      ((CardLayout) getLayout()).show(this, "content");
    }
  }

  public void showEmpty(String what, String how) {
    title.setText(what);
    hint.setText(how);
    if (!empty.isVisible()) {
      ((CardLayout) getLayout()).show(this, "empty");
    }
  }
}
