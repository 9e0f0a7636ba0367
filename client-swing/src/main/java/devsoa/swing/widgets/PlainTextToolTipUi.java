package devsoa.swing.widgets;

import com.formdev.flatlaf.ui.FlatToolTipUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Disables HTML rendering in every tool tip. */
public final class PlainTextToolTipUi extends FlatToolTipUI {
  /** Called by Swing through reflection. */
  public static ComponentUI createUI(JComponent tip) {
    tip.putClientProperty(PlainTextLabelUi.NO_HTML, true);
    return new PlainTextToolTipUi();
  }
}
