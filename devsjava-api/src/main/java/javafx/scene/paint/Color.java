package javafx.scene.paint;

import java.util.Locale;

/** A colour with an opacity, each part from 0 to 1. The constants are the named colours of CSS. */
public final class Color extends Paint {
  public static final Color TRANSPARENT = new Color(0, 0, 0, 0);
  public static final Color ALICEBLUE = opaque(0xf0f8ff);
  public static final Color ANTIQUEWHITE = opaque(0xfaebd7);
  public static final Color AQUA = opaque(0x00ffff);
  public static final Color AQUAMARINE = opaque(0x7fffd4);
  public static final Color AZURE = opaque(0xf0ffff);
  public static final Color BEIGE = opaque(0xf5f5dc);
  public static final Color BISQUE = opaque(0xffe4c4);
  public static final Color BLACK = opaque(0x000000);
  public static final Color BLANCHEDALMOND = opaque(0xffebcd);
  public static final Color BLUE = opaque(0x0000ff);
  public static final Color BLUEVIOLET = opaque(0x8a2be2);
  public static final Color BROWN = opaque(0xa52a2a);
  public static final Color BURLYWOOD = opaque(0xdeb887);
  public static final Color CADETBLUE = opaque(0x5f9ea0);
  public static final Color CHARTREUSE = opaque(0x7fff00);
  public static final Color CHOCOLATE = opaque(0xd2691e);
  public static final Color CORAL = opaque(0xff7f50);
  public static final Color CORNFLOWERBLUE = opaque(0x6495ed);
  public static final Color CORNSILK = opaque(0xfff8dc);
  public static final Color CRIMSON = opaque(0xdc143c);
  public static final Color CYAN = opaque(0x00ffff);
  public static final Color DARKBLUE = opaque(0x00008b);
  public static final Color DARKCYAN = opaque(0x008b8b);
  public static final Color DARKGOLDENROD = opaque(0xb8860b);
  public static final Color DARKGRAY = opaque(0xa9a9a9);
  public static final Color DARKGREEN = opaque(0x006400);
  public static final Color DARKGREY = opaque(0xa9a9a9);
  public static final Color DARKKHAKI = opaque(0xbdb76b);
  public static final Color DARKMAGENTA = opaque(0x8b008b);
  public static final Color DARKOLIVEGREEN = opaque(0x556b2f);
  public static final Color DARKORANGE = opaque(0xff8c00);
  public static final Color DARKORCHID = opaque(0x9932cc);
  public static final Color DARKRED = opaque(0x8b0000);
  public static final Color DARKSALMON = opaque(0xe9967a);
  public static final Color DARKSEAGREEN = opaque(0x8fbc8f);
  public static final Color DARKSLATEBLUE = opaque(0x483d8b);
  public static final Color DARKSLATEGRAY = opaque(0x2f4f4f);
  public static final Color DARKSLATEGREY = opaque(0x2f4f4f);
  public static final Color DARKTURQUOISE = opaque(0x00ced1);
  public static final Color DARKVIOLET = opaque(0x9400d3);
  public static final Color DEEPPINK = opaque(0xff1493);
  public static final Color DEEPSKYBLUE = opaque(0x00bfff);
  public static final Color DIMGRAY = opaque(0x696969);
  public static final Color DIMGREY = opaque(0x696969);
  public static final Color DODGERBLUE = opaque(0x1e90ff);
  public static final Color FIREBRICK = opaque(0xb22222);
  public static final Color FLORALWHITE = opaque(0xfffaf0);
  public static final Color FORESTGREEN = opaque(0x228b22);
  public static final Color FUCHSIA = opaque(0xff00ff);
  public static final Color GAINSBORO = opaque(0xdcdcdc);
  public static final Color GHOSTWHITE = opaque(0xf8f8ff);
  public static final Color GOLD = opaque(0xffd700);
  public static final Color GOLDENROD = opaque(0xdaa520);
  public static final Color GRAY = opaque(0x808080);
  public static final Color GREEN = opaque(0x008000);
  public static final Color GREENYELLOW = opaque(0xadff2f);
  public static final Color GREY = opaque(0x808080);
  public static final Color HONEYDEW = opaque(0xf0fff0);
  public static final Color HOTPINK = opaque(0xff69b4);
  public static final Color INDIANRED = opaque(0xcd5c5c);
  public static final Color INDIGO = opaque(0x4b0082);
  public static final Color IVORY = opaque(0xfffff0);
  public static final Color KHAKI = opaque(0xf0e68c);
  public static final Color LAVENDER = opaque(0xe6e6fa);
  public static final Color LAVENDERBLUSH = opaque(0xfff0f5);
  public static final Color LAWNGREEN = opaque(0x7cfc00);
  public static final Color LEMONCHIFFON = opaque(0xfffacd);
  public static final Color LIGHTBLUE = opaque(0xadd8e6);
  public static final Color LIGHTCORAL = opaque(0xf08080);
  public static final Color LIGHTCYAN = opaque(0xe0ffff);
  public static final Color LIGHTGOLDENRODYELLOW = opaque(0xfafad2);
  public static final Color LIGHTGRAY = opaque(0xd3d3d3);
  public static final Color LIGHTGREEN = opaque(0x90ee90);
  public static final Color LIGHTGREY = opaque(0xd3d3d3);
  public static final Color LIGHTPINK = opaque(0xffb6c1);
  public static final Color LIGHTSALMON = opaque(0xffa07a);
  public static final Color LIGHTSEAGREEN = opaque(0x20b2aa);
  public static final Color LIGHTSKYBLUE = opaque(0x87cefa);
  public static final Color LIGHTSLATEGRAY = opaque(0x778899);
  public static final Color LIGHTSLATEGREY = opaque(0x778899);
  public static final Color LIGHTSTEELBLUE = opaque(0xb0c4de);
  public static final Color LIGHTYELLOW = opaque(0xffffe0);
  public static final Color LIME = opaque(0x00ff00);
  public static final Color LIMEGREEN = opaque(0x32cd32);
  public static final Color LINEN = opaque(0xfaf0e6);
  public static final Color MAGENTA = opaque(0xff00ff);
  public static final Color MAROON = opaque(0x800000);
  public static final Color MEDIUMAQUAMARINE = opaque(0x66cdaa);
  public static final Color MEDIUMBLUE = opaque(0x0000cd);
  public static final Color MEDIUMORCHID = opaque(0xba55d3);
  public static final Color MEDIUMPURPLE = opaque(0x9370db);
  public static final Color MEDIUMSEAGREEN = opaque(0x3cb371);
  public static final Color MEDIUMSLATEBLUE = opaque(0x7b68ee);
  public static final Color MEDIUMSPRINGGREEN = opaque(0x00fa9a);
  public static final Color MEDIUMTURQUOISE = opaque(0x48d1cc);
  public static final Color MEDIUMVIOLETRED = opaque(0xc71585);
  public static final Color MIDNIGHTBLUE = opaque(0x191970);
  public static final Color MINTCREAM = opaque(0xf5fffa);
  public static final Color MISTYROSE = opaque(0xffe4e1);
  public static final Color MOCCASIN = opaque(0xffe4b5);
  public static final Color NAVAJOWHITE = opaque(0xffdead);
  public static final Color NAVY = opaque(0x000080);
  public static final Color OLDLACE = opaque(0xfdf5e6);
  public static final Color OLIVE = opaque(0x808000);
  public static final Color OLIVEDRAB = opaque(0x6b8e23);
  public static final Color ORANGE = opaque(0xffa500);
  public static final Color ORANGERED = opaque(0xff4500);
  public static final Color ORCHID = opaque(0xda70d6);
  public static final Color PALEGOLDENROD = opaque(0xeee8aa);
  public static final Color PALEGREEN = opaque(0x98fb98);
  public static final Color PALETURQUOISE = opaque(0xafeeee);
  public static final Color PALEVIOLETRED = opaque(0xdb7093);
  public static final Color PAPAYAWHIP = opaque(0xffefd5);
  public static final Color PEACHPUFF = opaque(0xffdab9);
  public static final Color PERU = opaque(0xcd853f);
  public static final Color PINK = opaque(0xffc0cb);
  public static final Color PLUM = opaque(0xdda0dd);
  public static final Color POWDERBLUE = opaque(0xb0e0e6);
  public static final Color PURPLE = opaque(0x800080);
  public static final Color RED = opaque(0xff0000);
  public static final Color ROSYBROWN = opaque(0xbc8f8f);
  public static final Color ROYALBLUE = opaque(0x4169e1);
  public static final Color SADDLEBROWN = opaque(0x8b4513);
  public static final Color SALMON = opaque(0xfa8072);
  public static final Color SANDYBROWN = opaque(0xf4a460);
  public static final Color SEAGREEN = opaque(0x2e8b57);
  public static final Color SEASHELL = opaque(0xfff5ee);
  public static final Color SIENNA = opaque(0xa0522d);
  public static final Color SILVER = opaque(0xc0c0c0);
  public static final Color SKYBLUE = opaque(0x87ceeb);
  public static final Color SLATEBLUE = opaque(0x6a5acd);
  public static final Color SLATEGRAY = opaque(0x708090);
  public static final Color SLATEGREY = opaque(0x708090);
  public static final Color SNOW = opaque(0xfffafa);
  public static final Color SPRINGGREEN = opaque(0x00ff7f);
  public static final Color STEELBLUE = opaque(0x4682b4);
  public static final Color TAN = opaque(0xd2b48c);
  public static final Color TEAL = opaque(0x008080);
  public static final Color THISTLE = opaque(0xd8bfd8);
  public static final Color TOMATO = opaque(0xff6347);
  public static final Color TURQUOISE = opaque(0x40e0d0);
  public static final Color VIOLET = opaque(0xee82ee);
  public static final Color WHEAT = opaque(0xf5deb3);
  public static final Color WHITE = opaque(0xffffff);
  public static final Color WHITESMOKE = opaque(0xf5f5f5);
  public static final Color YELLOW = opaque(0xffff00);
  public static final Color YELLOWGREEN = opaque(0x9acd32);

  private final double red;
  private final double green;
  private final double blue;
  private final double opacity;

  public Color(double red, double green, double blue, double opacity) {
    this.red = red;
    this.green = green;
    this.blue = blue;
    this.opacity = opacity;
  }

  public static Color color(double red, double green, double blue) {
    return new Color(red, green, blue, 1);
  }

  public static Color color(double red, double green, double blue, double opacity) {
    return new Color(red, green, blue, opacity);
  }

  public static Color rgb(int red, int green, int blue) {
    return rgb(red, green, blue, 1);
  }

  public static Color rgb(int red, int green, int blue, double opacity) {
    return new Color(red / 255.0, green / 255.0, blue / 255.0, opacity);
  }

  public static Color gray(double level) {
    return color(level, level, level);
  }

  public static Color grayRgb(int level) {
    return rgb(level, level, level);
  }

  /** The hue is in degrees. */
  public static Color hsb(double hue, double saturation, double brightness) {
    return opaque(
        java.awt.Color.HSBtoRGB((float) (hue / 360), (float) saturation, (float) brightness));
  }

  /** Reads a colour's name, or its red, green and blue as in {@code #ff8800} or {@code #f80}. */
  public static Color web(String text) {
    String digits = text.replaceFirst("^(#|0x)", "");
    if (digits.matches("\\p{XDigit}{3}")) {
      digits = digits.replaceAll(".", "$0$0");
    }
    if (digits.matches("\\p{XDigit}{6}")) {
      return opaque(Integer.parseInt(digits, 16));
    }
    try {
      return (Color) Color.class.getField(text.toUpperCase(Locale.ROOT)).get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(text + " is neither a colour's name nor #rrggbb.", e);
    }
  }

  public static Color valueOf(String text) {
    return web(text);
  }

  private static Color opaque(int rgb) {
    return rgb(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
  }

  public double getRed() {
    return red;
  }

  public double getGreen() {
    return green;
  }

  public double getBlue() {
    return blue;
  }

  public double getOpacity() {
    return opacity;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Color that && hashCode() == that.hashCode();
  }

  @Override
  public int hashCode() {
    return level(red) << 24 | level(green) << 16 | level(blue) << 8 | level(opacity);
  }

  @Override
  public String toString() {
    return String.format("0x%08x", hashCode());
  }

  private static int level(double part) {
    return (int) Math.round(part * 255) & 0xff;
  }
}
