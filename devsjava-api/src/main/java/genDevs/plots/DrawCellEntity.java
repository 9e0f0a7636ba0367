package genDevs.plots;

import GenCol.entity;
import java.awt.Color;

/** A point for a plot, with its colour and the colour that it fades to. */
public class DrawCellEntity extends entity {
  public double i;
  public double j;
  public Color color;
  public Color dimTo;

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
    super(name);
    this.i = i;
    this.j = j;
    this.color = color;
    this.dimTo = dimTo;
  }
}
