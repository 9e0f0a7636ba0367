package devsoa.swing.widgets;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Makes every label, cell renderers included, show its text as text and never as HTML. */
public final class PlainTextLabelUi extends FlatLabelUI {
  static final String NO_HTML = "html.disable";

  private PlainTextLabelUi() {
    super(false);
  }

  /** Swing calls this. */
  public static ComponentUI createUI(JComponent label) {
    label.putClientProperty(NO_HTML, true);
    return new PlainTextLabelUi();
  }
}
