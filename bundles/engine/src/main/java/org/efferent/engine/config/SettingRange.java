package org.efferent.engine.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * An attribute's range. The Metatype service can say that a value is out of range but not what the
 * range is, and a message needs that, so it is read from the document that bnd wrote.
 *
 * @param min the least value, or minus infinity
 * @param max the greatest value, or infinity
 */
record SettingRange(double min, double max) {

  static SettingRange of(Bundle bundle, ObjectClassDefinition type, AttributeDefinition attribute) {
    URL document = bundle.getEntry("OSGI-INF/metatype/" + type.getID() + ".xml");
    String element = "";
    if (document != null) {
      try (InputStream in = document.openStream()) {
        Matcher found =
            Pattern.compile("<AD id=\"" + Pattern.quote(attribute.getID()) + "\"[^<]*")
                .matcher(new String(in.readAllBytes(), UTF_8));
        element = found.find() ? found.group() : "";
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
    return new SettingRange(
        number(element, "min", Double.NEGATIVE_INFINITY),
        number(element, "max", Double.POSITIVE_INFINITY));
  }

  private static double number(String element, String name, double absent) {
    Matcher found = Pattern.compile(" " + name + "=\"([^\"]+)\"").matcher(element);
    return found.find() ? Double.parseDouble(found.group(1)) : absent;
  }
}
