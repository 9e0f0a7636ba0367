package devsoa.swing.look;

import com.formdev.flatlaf.ui.FlatToolTipUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Makes every tool tip show its text as text and never as HTML. */
public final class PlainToolTipUi extends FlatToolTipUI {
  /** Swing calls this. */
  public static ComponentUI createUI(JComponent tip) {
    tip.putClientProperty(PlainLabelUi.NO_HTML, true);
    return new PlainToolTipUi();
  }
}
