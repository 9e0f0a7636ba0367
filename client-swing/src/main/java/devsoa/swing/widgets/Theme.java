package devsoa.swing.widgets;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.ui.FlatLabelUI;
import com.formdev.flatlaf.ui.FlatToolTipUI;
import javax.swing.JComponent;
import javax.swing.UIManager;
import javax.swing.plaf.ComponentUI;

/** The light and dark themes. Their colours and spacings are in this package's properties files. */
public enum Theme {
  LIGHT,
  DARK;

  static final String NO_HTML = "html.disable";

  /** Applies this theme to every window. */
  public void install() {
    if (!(UIManager.getLookAndFeel() instanceof FlatLaf)) {
      FlatInterFont.installLazy();
      FlatLaf.setPreferredFontFamily(FlatInterFont.FAMILY);
      FlatLaf.setPreferredSemiboldFontFamily(FlatInterFont.FAMILY_SEMIBOLD);
      FlatLaf.registerCustomDefaultsSource(Theme.class.getPackageName());
    }
    FlatLaf.setup(this == DARK ? new FlatDarkLaf() : new FlatLightLaf());
    FlatLaf.updateUI();
  }

  /** Disables HTML rendering in every label, including cell renderers. */
  public static final class PlainTextLabelUi extends FlatLabelUI {
    private PlainTextLabelUi() {
      super(false);
    }

    /** Called by Swing through reflection. */
    public static ComponentUI createUI(JComponent label) {
      label.putClientProperty(NO_HTML, true);
      return new PlainTextLabelUi();
    }
  }

  /** Disables HTML rendering in every tool tip. */
  public static final class PlainTextToolTipUi extends FlatToolTipUI {
    /** Called by Swing through reflection. */
    public static ComponentUI createUI(JComponent tip) {
      tip.putClientProperty(NO_HTML, true);
      return new PlainTextToolTipUi();
    }
  }
}
