package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;

import GenCol.doubleEnt;
import devsoa.engine.RunEnvironment;
import genDevs.modeling.digraph;
import genDevs.modeling.message;
import genDevs.plots.DrawCellEntity;
import genDevs.plots.newCellGridPlot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import model.modeling.CAModels.TwoDimCell;
import model.modeling.CAModels.TwoDimCellSpace;
import oneDCellSpace.oneDimCell;
import oneDCellSpace.oneDimCellSpace;
import org.junit.jupiter.api.Test;

class CellsAndPlotsTest {
  private final List<String> received = new ArrayList<>();

  /** The corner cell emits once in all eight directions. It does not override deltint. */
  private final class BroadcastingCell extends TwoDimCell {
    BroadcastingCell(int x, int y) {
      super(x, y);
    }

    @Override
    public void initialize() {
      holdIn("at " + xcoord + ycoord, xcoord + ycoord == 0 ? 1 : INFINITY);
    }

    @Override
    public model.modeling.message out() {
      var output = new model.modeling.message();
      getOutportNames().forEach(name -> outputNameOnPort(output, "hello", (String) name));
      return output;
    }

    @Override
    public void deltext(double e, model.modeling.message x) {
      received.add(getName() + " " + x.read(0).getPortName() + " " + getNeighborPhase(2, 2));
    }
  }

  @Test
  void aCellReachesItsNeighboursOnceAndEdgesDoNotWrap() {
    TwoDimCellSpace space = new TwoDimCellSpace("space", 3, 3);
    IntStream.range(0, 9).forEach(i -> space.addCell(new BroadcastingCell(i / 3, i % 3)));
    space.doNeighborToNeighborCoupling();
    assertThat(TracedRun.of(space, RunEnvironment.DEFAULT, 10).warnings).isEmpty();
    assertThat(received)
        .containsExactly("Cell: 0, 1 inN at 22", "Cell: 1, 0 inW at 22", "Cell: 1, 1 inNW at 22");
    assertThat(KernelBridge.cellCoordinates(space.withId(2, 1))).containsExactly(2, 1);
  }

  @Test
  void theOtherDialectNamesCellsItsOwnWay() {
    assertThat(new twoDCellSpace.TwoDimCell(1, 2) {}.getName())
        .isEqualTo("Cell_key = 1 ,value = 2");
  }

  /** Activates its right neighbour, which it adds if necessary. */
  private static final class ChainCell extends oneDimCell {
    ChainCell(int id) {
      super(id);
    }

    @Override
    public void initialize() {
      holdIn("standing", id == 0 ? 1 : INFINITY);
    }

    @Override
    public void deltext(double e, message x) {
      addNeighbor(1, new ChainCell(id + 1));
      addNeighborCoupling(1, "out", "in");
      holdIn("falling", 1);
    }

    @Override
    public message out() {
      return outputIntOnPort(id, "out");
    }

    @Override
    public void deltint() {
      passivate();
    }
  }

  @Test
  void aRowOfCellsGrowsAsItRuns() {
    oneDimCellSpace row = new oneDimCellSpace("row");
    IntStream.range(0, 3).forEach(i -> row.addCell(i, new ChainCell(i)));
    row.doNeighborCoupling(1, "out", "in");
    TracedRun run = TracedRun.of(row, RunEnvironment.DEFAULT, 5);
    assertThat(run.trace).hasSize(5).endsWith("5.0 row/cell_4 out 4");
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aPlotTracesItsInputsAndDirectDrawing() {
    newCellGridPlot plot = new newCellGridPlot("plot", 1, 100, 100);
    ScriptedAtomic painter =
        new ScriptedAtomic("painter")
            .emitsAt(1, "out", new DrawCellEntity("point", -2, 3, Color.blue))
            .emitsAt(2, "level", new doubleEnt(0.5))
            .runsAt(3, self -> plot.getCellGridView().drawCell(4, 5, Color.red));
    digraph root = TracedRun.coupled("root", painter, plot);
    root.addCoupling(painter, "out", plot, "drawCellToScale");
    root.addCoupling(painter, "level", plot, "timePlot");
    assertThat(TracedRun.of(root).trace)
        .filteredOn(row -> row.contains("root/plot"))
        .containsExactly(
            "1.0 root/plot drawCellToScale -2.0,3.0,#0000ff",
            "2.0 root/plot timePlot 0.5",
            "3.0 root/plot drawCell 4.0,5.0,#ff0000");
  }

  @Test
  void aPointsNameGivesItsPlace() {
    DrawCellEntity point = new DrawCellEntity("p", 1, -0.12345);

    assertThat(point.getName()).isEqualTo("p :i,j 1.000, -0.123");
    assertThat(DrawCellEntity.toObject(point.getName()).j).isEqualTo(-0.123);
  }
}
