package genDevs.plots;

/** The canvas of a {@link newCellGridPlot}. */
public class newCellGridView extends CellGridView {
  newCellGridView(CellGridPlot plot) {
    super(plot);
  }
}
