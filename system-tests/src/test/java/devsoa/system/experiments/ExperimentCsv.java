package devsoa.system.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** An experiment's CSV file, by column name. */
record ExperimentCsv(List<Map<String, String>> all) {
  static ExperimentCsv in(Path file) throws IOException {
    String text = Files.readString(file).replace("\ufeff", "");
    try (CSVParser csv = CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return new ExperimentCsv(csv.stream().map(CSVRecord::toMap).toList());
    }
  }

  List<String> column(String name) {
    return all.stream().map(row -> row.get(name)).toList();
  }

  List<Map<String, String>> without(String column) {
    return all.stream()
        .map(
            row -> {
              Map<String, String> rest = new HashMap<>(row);
              rest.remove(column);
              return rest;
            })
        .toList();
  }
}
