package genDevs.plots;

/** A later DEVSJAVA plot, which is the same as {@link CellGridPlot} without a display. */
public class newCellGridPlot extends CellGridPlot {
  public newCellGridPlot(String name, double fadeDelay) {
    super(name, fadeDelay);
  }

  public newCellGridPlot(String name, double fadeDelay, double yRange) {
    super(name, fadeDelay);
  }

  public newCellGridPlot(String name, double fadeDelay, double xRange, double yRange) {
    super(name, fadeDelay);
  }

  public newCellGridPlot(
      String name, double fadeDelay, String xLabel, double xRange, String yLabel, double yRange) {
    super(name, fadeDelay);
  }

  @Override
  public newCellGridView getCellGridView() {
    return (newCellGridView) super.getCellGridView();
  }

  @Override
  CellGridView newView() {
    return new newCellGridView(this);
  }
}
