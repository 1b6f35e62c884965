package org.efferent.engine.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleSerializers;
import com.fasterxml.jackson.databind.ser.BeanSerializerFactory;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records to and from JSON. Jackson's binding is slow to load, so it stands apart from {@link
 * Json}: a command that meets only profiles and models never loads it.
 */
final class RecordBinding {
  private static final ObjectMapper READER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .disable(MapperFeature.USE_GETTERS_AS_SETTERS)
          .build();
  private static final ObjectMapper WRITER =
      JsonMapper.builder()
          .enable(MapperFeature.REQUIRE_SETTERS_FOR_GETTERS)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .serializerFactory(
              BeanSerializerFactory.instance.withAdditionalSerializers(new ComponentSerializers()))
          .build();

  private RecordBinding() {}

  static <T> T bind(Map<String, Object> object, Class<T> type) {
    return READER.convertValue(object, type);
  }

  static void write(JsonGenerator out, Record record) throws IOException {
    WRITER.writeValue(out, record);
  }

  /** Writes a value inside a record as it is written outside one. Stored digests rely on that. */
  private static final class ComponentSerializers extends SimpleSerializers {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription description) {
      return type.isRecordType() ? null : new ValueSerializer();
    }
  }

  private static final class ValueSerializer extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      Json.write(out, value);
    }
  }
}
