package devsoa.swing.widgets;

import com.formdev.flatlaf.ui.FlatToolTipUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Makes every tool tip show its text as text and never as HTML. */
public final class PlainTextToolTipUi extends FlatToolTipUI {
  /** Swing calls this. */
  public static ComponentUI createUI(JComponent tip) {
    tip.putClientProperty(PlainTextLabelUi.NO_HTML, true);
    return new PlainTextToolTipUi();
  }
}
