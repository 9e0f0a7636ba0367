package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import java.awt.CardLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** Shows either its content or, while there is none, a placeholder with a title and a hint. */
public class EmptyStatePanel extends JPanel {

  private final JPanel placeholder = Widgets.styled(new JPanel(new GridBagLayout()), "surface");
  private final JLabel title = Widgets.label(" ", "heading");
  private final JLabel hint = Widgets.label(" ", "muted");

  @SuppressWarnings("this-escape") // No subclass overrides the methods called here.
  public EmptyStatePanel() {
    super(new CardLayout());
    GridBagConstraints constraints = new GridBagConstraints();
    constraints.gridx = 0;
    constraints.insets = new Insets(scale(3), scale(16), scale(3), scale(16));
    placeholder.add(title, constraints);
    placeholder.add(hint, constraints);
    add(placeholder, "empty");
  }

  public void setContent(JComponent content) {
    add(content, "content");
  }

  public void showContent() {
    if (placeholder.isVisible()) {
      ((CardLayout) getLayout()).show(this, "content");
    }
  }

  public void showEmpty(String titleText, String hintText) {
    title.setText(titleText);
    hint.setText(hintText);
    if (!placeholder.isVisible()) {
      ((CardLayout) getLayout()).show(this, "empty");
    }
  }
}
