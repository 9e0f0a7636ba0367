package devsoa.client.output;

import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.TrialResultInfo;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Writes an experiment's results as CSV: one row for each trial, in the order of their numbers. */
public final class ExperimentCsvWriter {

  private ExperimentCsvWriter() {}

  /** If any trial failed, the file has a last column, {@code error}. */
  public static void write(ExperimentStatus experiment, List<TrialResultInfo> rows, Path file) {
    Set<String> ports = new TreeSet<>();
    rows.forEach(row -> ports.addAll(row.outputs().keySet()));
    boolean errors = rows.stream().anyMatch(row -> !row.error().isEmpty());
    try (CsvWriter csv = new CsvWriter(OutputFileWriter.create(file))) {
      csv.writeRow(header(experiment.vary(), ports, errors));
      for (TrialResultInfo row :
          rows.stream().sorted(Comparator.comparingLong(TrialResultInfo::run)).toList()) {
        List<Object> cells = new ArrayList<>(List.of(row.replication(), row.seed()));
        cells.addAll(row.values());
        cells.addAll(List.of(row.state(), row.server(), row.iterations(), row.endTime()));
        for (String port : ports) {
          Double number = row.outputs().get(port);
          cells.add(number == null ? "" : number);
        }
        if (errors) {
          cells.add(row.error());
        }
        csv.writeRow(cells);
      }
    } catch (IOException e) {
      throw DevsoaException.file("write the results to", file, e);
    }
  }

  /** A column whose name is already taken gets a prefix, as in {@code out.state}. */
  private static List<String> header(
      List<VariedParameterSetting> vary, Set<String> ports, boolean errors) {
    List<String> fixed = List.of("state", "server", "iterations", "endTime");
    List<String> header = new ArrayList<>(List.of("replication", "seed"));
    Set<String> taken = new HashSet<>(header);
    taken.addAll(fixed);
    if (errors) {
      taken.add("error");
    }
    vary.forEach(variation -> header.add(unique(variation.name(), "vary.", taken)));
    header.addAll(fixed);
    ports.forEach(port -> header.add(unique(port, "out.", taken)));
    if (errors) {
      header.add("error");
    }
    return header;
  }

  private static String unique(String name, String prefix, Set<String> taken) {
    return taken.add(name) ? name : unique(prefix + name, prefix, taken);
  }
}
