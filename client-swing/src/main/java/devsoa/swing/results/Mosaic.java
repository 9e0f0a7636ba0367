package devsoa.swing.results;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.util.ColorFunctions;
import devsoa.client.results.RunEvent;
import devsoa.client.results.Structure;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Legend;
import devsoa.swing.record.Drawing;
import devsoa.swing.record.Figures;
import devsoa.swing.record.RunLog;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Coloured places, ready to be drawn.
 *
 * @param cells whether they are squares on a lattice, and not points in a plane
 */
record Mosaic(List<Tile> tiles, boolean cells, List<Legend.Entry> legend) {
  private static final int MOST_PHASES = 8;
  private static final int LEGEND_STEPS = 4;

  /** A place, where y grows upwards, and what to say about it. */
  record Tile(double x, double y, Color colour, Supplier<String> about) {}

  static Mosaic of(Drawing drawing) {
    List<Tile> tiles = new ArrayList<>();
    drawing
        .dots()
        .forEach(
            (spot, rgb) ->
                tiles.add(
                    new Tile(
                        spot.x(),
                        spot.y(),
                        new Color(rgb),
                        () -> Figures.brief(spot.x()) + ", " + Figures.brief(spot.y()))));
    return new Mosaic(tiles, drawing.isWhole(), List.of());
  }

  /**
   * Cells by phase. Phases that begin with a number, as "23.4:-" does, go on a scale.
   *
   * @param colours the phases that have a colour so far, which this adds to
   */
  static Mosaic ofPhases(List<Structure.Component> cells, RunLog log, List<String> colours) {
    Function<String, String> phases =
        path -> Optional.ofNullable(log.states().get(path)).map(RunEvent.State::phase).orElse("");
    ToDoubleFunction<String> numbers = path -> Figures.number(phases.apply(path).split(":", 2)[0]);
    if (cells.stream().anyMatch(cell -> !Double.isNaN(numbers.applyAsDouble(cell.path())))) {
      return onScale(cells, numbers);
    }
    Map<String, Color> palette = new LinkedHashMap<>();
    Color none = blank();
    List<Tile> tiles = new ArrayList<>();
    for (Structure.Component cell : cells) {
      String phase = phases.apply(cell.path());
      if (!phase.isEmpty() && colours.size() < MOST_PHASES && !colours.contains(phase)) {
        colours.add(phase);
      }
      int index = colours.indexOf(phase);
      Color colour = index < 0 ? none : palette.computeIfAbsent(phase, p -> colourOf(index));
      tiles.add(tile(cell, colour, () -> phase));
    }
    List<Legend.Entry> legend = new ArrayList<>();
    colours.forEach(p -> legend.add(new Legend.Entry(p, () -> colourOf(colours.indexOf(p)))));
    if (colours.size() == MOST_PHASES) {
      legend.add(new Legend.Entry("others", Mosaic::blank));
    }
    return new Mosaic(tiles, true, legend);
  }

  /** The first phase is that of the cells at rest, so it is the quietest. */
  private static Color colourOf(int phase) {
    return phase == 0
        ? Ink.tint(Ink.series(2), 0.3f)
        : Ink.series(List.of(4, 1, 0, 3, 5, 6, 7).get(phase - 1));
  }

  /** Cells by the last number that each emitted. */
  static Mosaic ofOutputs(List<Structure.Component> cells, RunLog log) {
    return onScale(cells, path -> log.numbers().getOrDefault(path, Double.NaN));
  }

  private static Mosaic onScale(List<Structure.Component> cells, ToDoubleFunction<String> number) {
    double[] values =
        cells.stream().mapToDouble(cell -> number.applyAsDouble(cell.path())).toArray();
    DoubleSummaryStatistics range =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    double span = range.getMax() - range.getMin();
    List<Color> ramp =
        IntStream.rangeClosed(0, 64)
            .mapToObj(
                i -> ColorFunctions.mix(Ink.series(4), Ink.tint(Ink.series(0), 0.3f), i / 64f))
            .toList();
    Color none = blank();
    List<Tile> tiles = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      int step = span > 0 ? (int) ((value - range.getMin()) / span * 64) : 0;
      tiles.add(
          tile(
              cells.get(i),
              Double.isNaN(value) ? none : ramp.get(step),
              () -> Figures.brief(value)));
    }
    List<Legend.Entry> legend = new ArrayList<>();
    for (int i = 0; range.getCount() > 0 && i <= (span > 0 ? LEGEND_STEPS : 0); i++) {
      Color colour = ramp.get(i * 64 / LEGEND_STEPS);
      legend.add(
          new Legend.Entry(Figures.brief(range.getMin() + span * i / LEGEND_STEPS), () -> colour));
    }
    if (range.getCount() < values.length) {
      legend.add(new Legend.Entry("no number yet", Mosaic::blank));
    }
    return new Mosaic(tiles, true, legend);
  }

  private static Color blank() {
    return Ink.tint(Ink.MUTED.color(), 0.16f);
  }

  private static Tile tile(Structure.Component cell, Color colour, Supplier<String> state) {
    Structure.Cell at = requireNonNull(cell.cell());
    return new Tile(at.x(), at.y(), colour, () -> cell.name() + "   " + state.get());
  }
}
