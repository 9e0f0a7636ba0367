package genDevs.plots;

import GenCol.entity;
import devsoa.api.AddedField;
import java.awt.Color;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/**
 * A point for a plot, with its colour and the colour that it fades to. Its name gives its place.
 */
public class DrawCellEntity extends entity {
  public double i;
  public double j;
  public Color color;
  public Color dimTo;

  // The trace has none of these: a third coordinate, a time scale, and a level of resolution.
  @AddedField public double k;
  @AddedField public double timeScale;
  @AddedField public int resIndex;

  public DrawCellEntity(double i, double j) {
    this(i, j, Color.black);
  }

  public DrawCellEntity(double i, double j, Color color) {
    this(i, j, color, Color.lightGray);
  }

  public DrawCellEntity(double i, double j, Color color, Color dimTo) {
    this("drawCell", i, j, color, dimTo);
  }

  public DrawCellEntity(String name, double i, double j) {
    this(name, i, j, Color.black);
  }

  public DrawCellEntity(String name, double i, double j, Color color) {
    this(name, i, j, color, Color.lightGray);
  }

  public DrawCellEntity(String name, double i, double j, Color color, Color dimTo) {
    super(name + " :i,j " + threeDecimals(i) + ", " + threeDecimals(j));
    this.i = i;
    this.j = j;
    this.color = color;
    this.dimTo = dimTo;
  }

  public DrawCellEntity(String name, double i, double j, double k) {
    this(name, i, j);
    this.k = k;
  }

  public DrawCellEntity(String name, double i, double j, Color color, double timeScale) {
    this(name, i, j, color);
    this.timeScale = timeScale;
  }

  public DrawCellEntity(String name, double i, double j, int resIndex, Color color) {
    this(name, i, j, resIndex, color, Color.lightGray);
  }

  public DrawCellEntity(String name, double i, double j, int resIndex, Color color, Color dimTo) {
    this(name, i, j, color, dimTo);
    this.resIndex = resIndex;
  }

  private static String threeDecimals(double value) {
    return new DecimalFormat("0.000", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
  }

  public void setName(String name) {
    this.name = name;
  }

  /** A new black point, from a name such as "drawCell :i,j 1.5, 2.0". */
  public static DrawCellEntity toObject(String text) {
    String[] words = text.trim().split("[, ]+");
    return new DrawCellEntity(
        "drawCellToScale",
        Double.parseDouble(words[words.length - 2]),
        Double.parseDouble(words[words.length - 1]));
  }

  /** A new black point at the place of a point, or at the place that an entity's name gives. */
  public static DrawCellEntity toObject(entity value) {
    return value instanceof DrawCellEntity point
        ? new DrawCellEntity("drawCellToScale", point.i, point.j)
        : toObject(value.getName());
  }
}
