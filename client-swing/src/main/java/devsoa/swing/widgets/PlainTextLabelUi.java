package devsoa.swing.widgets;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Disables HTML rendering in every label, including cell renderers. */
public final class PlainTextLabelUi extends FlatLabelUI {
  static final String NO_HTML = "html.disable";

  private PlainTextLabelUi() {
    super(false);
  }

  /** Called by Swing through reflection. */
  public static ComponentUI createUI(JComponent label) {
    label.putClientProperty(NO_HTML, true);
    return new PlainTextLabelUi();
  }
}
