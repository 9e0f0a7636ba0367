package devsoa.swing.widgets;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import javax.swing.UIManager;

/** The light and dark themes. Their colours and spacings are in this package's properties files. */
public enum Theme {
  LIGHT,
  DARK;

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
}
