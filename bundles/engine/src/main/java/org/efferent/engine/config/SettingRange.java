package org.efferent.engine.config;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.efferent.api.RefusedException;

/**
 * A setting's range. The Metatype service can say that a value is out of range but not what the
 * range is, and a message needs that, so it is read from the bundle's Metatype documents.
 *
 * @param min the least value, or minus infinity if none is declared
 * @param max the greatest value, or infinity if none is declared
 */
record SettingRange(double min, double max) {

  /** The ranges of one definition by key, from the first document that has it, or a refusal. */
  static Map<String, SettingRange> read(List<URL> documents, String definition) {
    for (URL document : documents) {
      try (InputStream in = document.openStream()) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLStreamReader xml = factory.createXMLStreamReader(in);
        while (xml.hasNext()) {
          xml.next();
          if (isStart(xml, "OCD") && definition.equals(xml.getAttributeValue(null, "id"))) {
            return ranges(xml);
          }
        }
      } catch (IOException | XMLStreamException | NumberFormatException unreadable) {
        throw new RefusedException(
            "%s: its ranges cannot be read (%s); correct it and build the bundle again",
            document.getPath(), String.valueOf(unreadable.getMessage()));
      }
    }
    throw new RefusedException(
        "%s has no document in OSGI-INF/metatype; build its bundle with bnd", definition);
  }

  private static Map<String, SettingRange> ranges(XMLStreamReader xml) throws XMLStreamException {
    Map<String, SettingRange> ranges = new HashMap<>();
    while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("OCD")) {
      if (isStart(xml, "AD")) {
        ranges.put(
            xml.getAttributeValue(null, "id"),
            new SettingRange(
                number(xml, "min", Double.NEGATIVE_INFINITY),
                number(xml, "max", Double.POSITIVE_INFINITY)));
      }
    }
    return ranges;
  }

  private static boolean isStart(XMLStreamReader xml, String element) {
    return xml.isStartElement() && xml.getLocalName().equals(element);
  }

  private static double number(XMLStreamReader xml, String attribute, double absent) {
    String text = xml.getAttributeValue(null, attribute);
    return text == null || text.isEmpty() ? absent : Double.parseDouble(text);
  }
}
