package org.efferent.recording.xdf;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;

/** An element of a header. One that is asked for and absent is empty. */
record HeaderElement(String name, String text, List<HeaderElement> children) {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_ELEMENTS = 500_000;
  private static final HeaderElement ABSENT = new HeaderElement("", "", List.of());

  /** Parses a header, with no document type and so with no entities. */
  static HeaderElement parse(Path file, String document) {
    if (document.contains("<!DOCTYPE")) {
      throw new RefusedException("%s has a DOCTYPE in a header; save it again without", file);
    }
    HeaderLimits.count(
        file, document.chars().filter(c -> c == '<').count() / 2, "header fields", MAX_ELEMENTS);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(document.trim()));
      reader.nextTag();
      return element(file, reader, 1);
    } catch (XMLStreamException e) {
      throw new RefusedException("%s has a header that is not valid XML; copy it again", file);
    }
  }

  /** An element that holds a value, as it is written. */
  static String field(String name, Object value) {
    StringBuilder text = new StringBuilder();
    for (int c : value.toString().codePoints().toArray()) {
      if ("<>&\t\n\r".indexOf(c) >= 0) {
        text.append("&#").append(c).append(';');
      } else {
        boolean allowed = c >= ' ' && (c < 0xd800 || c > 0xdfff) && c != 0xfffe && c != 0xffff;
        text.appendCodePoint(allowed ? c : 0xfffd);
      }
    }
    return group(name, text);
  }

  /** An element around others, as it is written. */
  static String group(String name, CharSequence elements) {
    return "<" + name + ">" + elements + "</" + name + ">";
  }

  HeaderElement child(String wanted) {
    return children.stream().filter(child -> child.name.equals(wanted)).findFirst().orElse(ABSENT);
  }

  /** A child's text, without the space around it. */
  String value(String child) {
    return child(child).text.strip();
  }

  /** A child's number, or the fallback if it has none. */
  double number(String child, double fallback) {
    return number(value(child)).orElse(fallback);
  }

  static OptionalDouble number(String text) {
    try {
      return OptionalDouble.of(Double.parseDouble(text.replace(',', '.')));
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  private static HeaderElement element(Path file, XMLStreamReader reader, int depth)
      throws XMLStreamException {
    HeaderLimits.count(file, depth, "levels of XML", MAX_DEPTH);
    String name = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    List<HeaderElement> children = new ArrayList<>();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isStartElement()) {
        children.add(element(file, reader, depth + 1));
      } else if (reader.isCharacters()) {
        text.append(reader.getText());
      }
    }
    return new HeaderElement(name, text.toString(), children);
  }
}
