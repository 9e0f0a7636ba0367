package devsoa.client;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.StdConverter;
import devsoa.client.results.RunStatus;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.StartRun;
import java.time.Instant;
import java.util.List;

/** Converts between the generated SOAP types and the client's values, matching fields by name. */
final class SoapMapper {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addModule(
              new SimpleModule()
                  .addDeserializer(
                      Instant.class, new StdDelegatingDeserializer<>(new EpochMillisToInstant())))
          .build();

  /** Jackson represents an {@code xs:dateTime} as milliseconds since 1970. */
  private static final class EpochMillisToInstant extends StdConverter<Long, Instant> {
    @Override
    public Instant convert(Long millis) {
      return Instant.ofEpochMilli(millis);
    }
  }

  private SoapMapper() {}

  /** Builds the serializers and deserializers that every run needs. */
  static void warmUp() {
    List.of(Compile.class, StartRun.class, RunStatus.class).forEach(MAPPER::readerFor);
    MAPPER.writerFor(RunResult.class);
  }

  /** Ignores the fields of {@code source} that {@code type} lacks. */
  static <T> T convert(Object source, Class<T> type) {
    return MAPPER.convertValue(source, type);
  }
}
