package org.efferent.recording.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.walk.UnpackLimit;

/** The sheets of a workbook whose zip is open. Damage is an {@link IOException}. */
final class Workbook {
  private static final int MAX_CELL_CHARACTERS = 32_767;
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_DEPTH = 64;
  private static final int LETTERS = 26;

  private final Path folder;
  private final UnpackLimit limit;
  private final List<String> sharedTexts = new ArrayList<>();

  /** What is done at the start of each element. */
  private interface ElementReader {
    void read(String element, XMLStreamReader xml) throws IOException, XMLStreamException;
  }

  Workbook(Path root, long packedBytes) {
    folder = root.resolve("xl");
    limit = new UnpackLimit(packedBytes);
  }

  /** The part of each worksheet, by the sheet's name. */
  Map<String, Path> sheets() throws IOException {
    if (!Files.exists(folder.resolve("workbook.xml"))) {
      throw new IOException("it holds no worksheets");
    }
    Map<String, Path> parts = new HashMap<>();
    Map<String, Path> sheets = new LinkedHashMap<>();
    walk(
        small(folder.resolve("_rels/workbook.xml.rels")),
        (element, xml) -> {
          if (attribute(xml, "Type").endsWith("/worksheet")) {
            parts.put(attribute(xml, "Id"), folder.resolve(attribute(xml, "Target")));
          }
        });
    walk(
        small(folder.resolve("workbook.xml")),
        (element, xml) -> {
          Path part = parts.get(attribute(xml, "id"));
          if (element.equals("sheet") && part != null) {
            sheets.put(attribute(xml, "name"), part);
          }
        });
    return sheets;
  }

  /** Writes a sheet as CSV, in which each row has the line of its own number. */
  void writeCsv(Path sheet, Writer out) throws IOException {
    Path shared = folder.resolve("sharedStrings.xml");
    if (Files.exists(shared)) {
      walk(
          small(shared),
          (element, xml) -> {
            if (element.equals("si")) {
              sharedTexts.add(text(xml));
            }
          });
    }
    SheetLines lines = new SheetLines(out);
    walk(sheet, lines);
    lines.endRow();
  }

  /** A sheet leaves out empty cells and rows, which are put back. */
  private final class SheetLines implements ElementReader {
    private final Writer out;
    private int row;
    private int column;
    private int commas;
    private int widest;

    SheetLines(Writer out) {
      this.out = out;
    }

    @Override
    public void read(String element, XMLStreamReader xml) throws IOException, XMLStreamException {
      if (element.equals("row")) {
        String stated = attribute(xml, "r");
        int next = stated.isEmpty() ? row + 1 : number(stated, row + 1, MAX_ROWS);
        endRow();
        out.write("\n".repeat(next - row - 1));
        row = next;
      } else if (element.equals("c")) {
        column = column(attribute(xml, "r"));
        String type = attribute(xml, "t");
        String text = text(xml);
        if (!text.isEmpty()) {
          cell(type.equals("s") ? sharedTexts.get(number(text, 0, sharedTexts.size() - 1)) : text);
        }
      }
    }

    private int column(String reference) throws IOException {
      int stated = 0;
      for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
        stated = stated * LETTERS + reference.charAt(i) - 'A' + 1;
      }
      if (stated != 0 && stated <= column) {
        throw new IOException("row " + row + " has its cells out of order");
      }
      return stated == 0 ? column + 1 : stated;
    }

    private void cell(String text) throws IOException {
      HeaderLimits.count("the sheet", column, "columns", HeaderLimits.CHANNELS);
      out.write(",".repeat(column - 1 - commas));
      commas = column - 1;
      String line = text.replace('\n', ' ').replace('\r', ' ');
      boolean plain = line.indexOf(',') < 0 && line.indexOf('"') < 0;
      out.write(plain ? line : '"' + line.replace("\"", "\"\"") + '"');
    }

    void endRow() throws IOException {
      widest = Math.max(widest, commas);
      if (row > 0) {
        out.write(",".repeat(column == 0 ? 0 : widest - commas) + "\n");
      }
      column = 0;
      commas = 0;
    }
  }

  private static int number(String text, int least, int most) throws IOException {
    int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (number < least || number > most) {
      throw new IOException("a row or a text has a wrong number");
    }
    return number;
  }

  /** The value in the element that begins here, without its formula or phonetic guide. */
  private static String text(XMLStreamReader xml) throws XMLStreamException, IOException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    boolean wanted = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        boolean start = xml.isStartElement();
        String name = xml.getLocalName();
        depth += start ? 1 : -1;
        phonetic = name.equals("rPh") ? start : phonetic;
        wanted = start && !phonetic && (name.equals("v") || name.equals("t"));
      } else if (wanted && event != XMLStreamConstants.COMMENT && xml.hasText()) {
        text.append(xml.getText());
      }
      if (text.length() > MAX_CELL_CHARACTERS) {
        throw new IOException("a cell has over " + MAX_CELL_CHARACTERS + " characters");
      }
    }
    return text.toString();
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** A part whose contents are kept in memory. */
  private static Path small(Path part) throws IOException {
    HeaderLimits.count(part, Files.size(part), "bytes", HeaderLimits.PIECE_BYTES);
    return part;
  }

  private void walk(Path part, ElementReader reader) throws IOException {
    limit.admit(part);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    try (InputStream in = Files.newInputStream(part)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          reader.read(xml.getLocalName(), xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(part + " is damaged", e);
    }
  }
}
