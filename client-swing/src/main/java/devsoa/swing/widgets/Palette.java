package devsoa.swing.widgets;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import javax.swing.UIManager;

/** The colours of the current theme, by role. */
public enum Palette {
  SURFACE,
  LINE,
  TEXT,
  MUTED,
  ACCENT,
  GOOD,
  BAD,
  WARNING;

  private static final List<Integer> LIGHT =
      List.of(0x2f7de1, 0xe08a00, 0x12a078, 0xc04fc4, 0xdc5540, 0x169fbf, 0x7c8f1d, 0x7763e0);
  private static final List<Integer> DARK =
      List.of(0x62a4f5, 0xf2ae3d, 0x3ecba0, 0xde86e2, 0xf5836f, 0x4fc6e3, 0xb0c44a, 0xa596f7);

  public Color color() {
    return UIManager.getColor("devsoa." + name().toLowerCase(Locale.ROOT));
  }

  /** A colour from a repeating list, for distinguishing servers, curves or phases. */
  public static Color series(int index) {
    List<Integer> colors = FlatLaf.isLafDark() ? DARK : LIGHT;
    return new Color(colors.get(Math.floorMod(index, colors.size())));
  }

  /** Mixes a colour with the surface colour, for use as a background of text. */
  public static Color tint(Color color, float strength) {
    return ColorFunctions.mix(color, SURFACE.color(), strength);
  }
}
