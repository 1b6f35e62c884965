package org.efferent.engine.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Reads and writes JSON. Reading allows comments and trailing commas, and refuses {@code null}. */
public final class Json {
  private static final int MAX_DEPTH = 32;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private Json() {}

  /** The object in some UTF-8, UTF-16 or UTF-32 text, or a refusal that names the line. */
  public static Map<String, Object> readObject(byte[] text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        throw new RefusedException("it is empty; write a JSON object, between { and }");
      }
      if (first != JsonToken.START_OBJECT) {
        throw new RefusedException("it is not a JSON object; start it with { and end it with }");
      }
      Map<String, Object> object = object(parser);
      if (parser.nextToken() != null) {
        throw at(parser.currentLocation(), "there is more after the last }; remove it");
      }
      return object;
    } catch (StreamConstraintsException beyond) {
      throw new RefusedException(
          "it nests deeper than %d levels or holds an overlong value; simplify it", MAX_DEPTH);
    } catch (JsonProcessingException malformed) {
      throw at(malformed.getLocation(), explain(malformed.getOriginalMessage()));
    } catch (IOException undecodable) {
      throw new RefusedException(
          "it is not text (%s); save it as UTF-8", Messages.cause(undecodable));
    }
  }

  /** One line of JSON for maps, collections, records, numbers and booleans; all else is text. */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(out, value);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /**
   * The record whose components are in an object. Other keys are ignored.
   *
   * @throws IllegalArgumentException if a component is missing or of the wrong type
   */
  public static <T extends Record> T bind(Map<String, Object> object, Class<T> type) {
    return RecordBinding.bind(object, type);
  }

  private static String explain(String message) {
    if (message.startsWith("Unexpected end-of-input")) {
      return "the text ends before the JSON does; finish it and save it again";
    }
    if (message.startsWith("Invalid UTF-8")) {
      return "the text is not UTF-8; save it as UTF-8";
    }
    if (message.startsWith("Unrecognized character escape")) {
      return "a backslash in text must be doubled; write \\\\ or use / in paths";
    }
    if (message.startsWith("Duplicate field")) {
      return message.replace("Duplicate field", "the key") + " is given twice; keep one";
    }
    // What follows these is the parser's advice to programmers, and its list of every kind of
    // value.
    String plain =
        message.replaceFirst(": (enable `|was expecting \\(JSON|expected a valid value).*", "");
    return plain.replaceAll(" \\((code|for) [^)]*\\)", "") + "; correct the JSON there";
  }

  private static RefusedException at(JsonLocation place, String problem) {
    return new RefusedException("line %d: %s", place.getLineNr(), problem);
  }

  private static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      parser.nextToken();
      object.put(key, value(parser));
    }
    return object;
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getText();
      default -> throw at(parser.currentLocation(), "null is no value; give one or drop the key");
    };
  }

  static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Record record) {
      RecordBinding.write(out, record);
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      out.writeNumber(number.toString().replaceFirst("\\.0$", ""));
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else {
      out.writeString(value.toString());
    }
  }
}
