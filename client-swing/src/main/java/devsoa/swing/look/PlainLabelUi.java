package devsoa.swing.look;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Makes every label, cell renderers included, show its text as text and never as HTML. */
public final class PlainLabelUi extends FlatLabelUI {
  static final String NO_HTML = "html.disable";

  private PlainLabelUi() {
    super(false);
  }

  /** Swing calls this. */
  public static ComponentUI createUI(JComponent label) {
    label.putClientProperty(NO_HTML, true);
    return new PlainLabelUi();
  }
}
