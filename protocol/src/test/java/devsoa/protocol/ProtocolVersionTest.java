package devsoa.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProtocolVersionTest {
  @Test
  void theLayoutOfTheFramesIsThatOfTheCurrentVersion() {
    String layout = layout(Frame.class) + layout(LinkPacket.class);

    assertThat(ProtocolVersion.CURRENT + ":" + Integer.toHexString(layout.hashCode()))
        .as(
            "If the last version has been released, raise ProtocolVersion.CURRENT. Then update this test")
        .isEqualTo("2:8ef189e3");
  }

  /** What decides the bytes of a type. Names do not. */
  private static String layout(Type type) {
    if (type instanceof ParameterizedType generic) {
      return generic.getRawType() + layout(Arrays.stream(generic.getActualTypeArguments()));
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      return layout(
          Arrays.stream(plain.getRecordComponents()).map(RecordComponent::getGenericType));
    }
    if (plain.isEnum()) {
      return "enum " + plain.getEnumConstants().length;
    }
    return plain.isSealed()
        ? "one of " + layout(Arrays.stream(plain.getPermittedSubclasses()))
        : plain.getSimpleName();
  }

  private static String layout(Stream<Type> types) {
    return types.map(ProtocolVersionTest::layout).collect(Collectors.joining(",", "(", ")"));
  }
}
