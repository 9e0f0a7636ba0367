package devsoa.main.soap;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.runs.PlacedStructure;
import devsoa.main.runs.RealTimeReport;
import devsoa.main.runs.RunRecord;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.RunOptions;
import devsoa.uploads.RootModel;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RunResult;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GeneratedTypeMapperTest {
  @Test
  void absentOptionsKeepTheirDefaults() {
    RunOptions.Builder options =
        GeneratedTypeMapper.copy(new devsoa.wsdl.v1.RunOptions(), new RunOptions.Builder());

    assertThat(options.build()).isEqualTo(new RunOptions.Builder().build());
  }

  @Test
  void everyBooleanAndNumberOfTheXsdReachesTheOptionOfItsName() throws Exception {
    Map<Class<?>, Object> samples =
        Map.of(Boolean.class, true, Integer.class, 7, Long.class, 7L, Double.class, 7.0);
    List<Field> elements =
        List.of(devsoa.wsdl.v1.RunOptions.class.getDeclaredFields()).stream()
            .filter(element -> samples.containsKey(element.getType()))
            .toList();
    assertThat(elements).isNotEmpty();

    for (Field element : elements) {
      var request = new devsoa.wsdl.v1.RunOptions();
      Object sample = samples.get(element.getType());
      element.setAccessible(true);
      element.set(request, sample);

      assertThat(GeneratedTypeMapper.copy(request, new RunOptions.Builder()).build())
          .extracting(element.getName())
          .hasToString(sample.toString());
    }
  }

  @Test
  void resultsAreCopiedWithTheirNestedValuesAndWithTextSafeForXml() {
    var incident = new RealTimeReport.Incident("late", "c", "in", null, 1, 0.5);
    var delays = new RealTimeHealth.Percentiles(8, 1, 2, 3, 4, 5, 6);
    var latency = new RealTimeReport.Percentiles("a:1", "b:2", delays);
    var realTime =
        new RealTimeReport(1, 2, 3, List.of(), List.of(), List.of(latency), List.of(incident));
    var results =
        new RunRecord.Results(
            4,
            Double.POSITIVE_INFINITY,
            List.of(),
            new RunRecord.Seconds(1, 2, 3),
            List.of("w"),
            List.of(),
            realTime,
            List.of(),
            7L,
            List.of());

    RunResult result = GeneratedTypeMapper.copy(results, new RunResult());

    assertThat(result.getEndTime()).isInfinite();
    assertThat(result.getSeed()).isEqualTo(7);
    assertThat(result.getWarnings()).containsExactly("w");
    assertThat(result.getSeconds()).usingRecursiveComparison().isEqualTo(results.seconds());
    assertThat(result.getRealTime().getLatency().get(0))
        .extracting("server", "to", "count", "mean", "p50", "p90", "p99", "p999", "max")
        .containsExactly("a:1", "b:2", 8L, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    assertThat(result.getRealTime().getIncidents().get(0))
        .extracting("component", "sender", "by")
        .containsExactly("c", null, 0.5);
  }

  @Test
  void aRootIsCopiedWithItsConstructorsParameters() {
    var constructor = new RootModel.Constructor(List.of(new RootModel.Parameter("int", "size")));
    RootModel root = new RootModel("Gpt", "p.Gpt", "Gpt.java", true, List.of(constructor));

    assertThat(GeneratedTypeMapper.copy(root, new RootDetail()))
        .usingRecursiveComparison()
        .ignoringFields("constructors.reserved")
        .isEqualTo(root);
  }

  @Test
  void aComponentIsCopiedWithItsPortsAndTestInputs() {
    var input = new PlacedStructure.TestInput("in", "job", 2);
    var component =
        new PlacedStructure.Component(
            "r/a",
            "a",
            "r",
            "A",
            true,
            null,
            List.of("in"),
            List.of("out"),
            List.of(input),
            List.of());

    assertThat(GeneratedTypeMapper.copy(component, new Component()))
        .usingRecursiveComparison()
        .ignoringFields("x", "y")
        .isEqualTo(component);
  }
}
