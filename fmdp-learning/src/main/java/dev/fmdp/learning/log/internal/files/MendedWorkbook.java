package dev.fmdp.learning.log.internal.files;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.limits.Limits;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/**
 * Copies a workbook without the valid forms that fastexcel misreads. Formulas give way to their
 * stored values, and ISO dates become text.
 */
final class MendedWorkbook {
  /** Stands in the copy for a formula that has no stored value. It is in private use in Unicode. */
  static final String UNCALCULATED = "\uE000=";

  private static final Pattern TROUBLE = Pattern.compile("[<:]f[\\s/>]|\\st=[\"']d[\"']");

  /** Longer than any match of TROUBLE, so that none is lost between two chunks. */
  private static final int OVERLAP = 16;

  private static final XMLEventFactory EVENTS = XMLEventFactory.newDefaultFactory();

  private MendedWorkbook() {}

  /** Returns the names of the parts that need mending. Most workbooks have none. */
  static List<String> troubledParts(ZipFile book, Path name) throws IOException {
    List<String> parts = new ArrayList<>();
    long size = 0;
    for (ZipEntry entry : Collections.list(book.entries())) {
      boolean cells = entry.getName().matches("(?i).*worksheets/[^/]*\\.xml");
      boolean troubled = false;
      try (InputStream in = book.getInputStream(entry)) {
        String tail = "";
        for (byte[] chunk = in.readNBytes(1 << 16);
            chunk.length > 0;
            chunk = in.readNBytes(1 << 16)) {
          size += chunk.length;
          TextFiles.requireAtMost(name, size, Limits.LOG_BYTES);
          if (cells && !troubled) {
            String text = tail + new String(chunk, StandardCharsets.ISO_8859_1);
            troubled = TROUBLE.matcher(text).find();
            tail = text.substring(Math.max(0, text.length() - OVERLAP));
          }
        }
      }
      if (troubled) {
        parts.add(entry.getName());
      }
    }
    return parts;
  }

  static void write(ZipFile book, List<String> troubled, Path copy)
      throws IOException, XMLStreamException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(copy))) {
      zip.setLevel(Deflater.BEST_SPEED);
      OutputStream out = new BufferedOutputStream(zip);
      for (ZipEntry entry : Collections.list(book.entries())) {
        zip.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = book.getInputStream(entry)) {
          if (troubled.contains(entry.getName())) {
            mend(in, out);
          } else {
            in.transferTo(out);
          }
        }
        out.flush();
      }
    }
  }

  private static void mend(InputStream in, OutputStream out) throws XMLStreamException {
    XMLInputFactory inputs = XMLInputFactory.newDefaultFactory();
    inputs.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLEventReader reader = inputs.createXMLEventReader(in);
    XMLEventWriter writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(out, "UTF-8");
    while (reader.hasNext()) {
      XMLEvent event = reader.nextEvent();
      if (starts(event, "c") && !attribute(event.asStartElement(), "t").equals("inlineStr")) {
        mendCell(event.asStartElement(), reader, writer);
      } else if (!event.isStartDocument()) {
        writer.add(event);
      }
    }
    writer.flush();
  }

  private static void mendCell(StartElement cell, XMLEventReader reader, XMLEventWriter writer)
      throws XMLStreamException {
    boolean formula = false;
    boolean stored = false;
    String value = "";
    XMLEvent event = reader.nextEvent();
    while (!event.isEndElement() || !event.asEndElement().getName().equals(cell.getName())) {
      formula |= starts(event, "f");
      if (starts(event, "v")) {
        stored = true;
        value = reader.getElementText();
      }
      event = reader.nextEvent();
    }
    String type = attribute(cell, "t");
    // A formula whose result is the empty text is stored with the type "str".
    boolean uncalculated = formula && value.isEmpty() && !(stored && type.equals("str"));
    writer.add(uncalculated || type.equals("d") ? with(cell, "t", "str") : cell);
    if (uncalculated || !value.isEmpty()) {
      QName name = cell.getName();
      writer.add(EVENTS.createStartElement(name.getPrefix(), name.getNamespaceURI(), "v"));
      writer.add(
          EVENTS.createCharacters(
              uncalculated
                  ? UNCALCULATED
                  : type.equals("d") ? value.replaceFirst("T.*", "") : value));
      writer.add(EVENTS.createEndElement(name.getPrefix(), name.getNamespaceURI(), "v"));
    }
    writer.add(event);
  }

  private static boolean starts(XMLEvent event, String name) {
    return event.isStartElement() && event.asStartElement().getName().getLocalPart().equals(name);
  }

  private static String attribute(StartElement element, String name) {
    Attribute found = element.getAttributeByName(new QName(name));
    return found == null ? "" : found.getValue();
  }

  private static StartElement with(StartElement element, String name, String value) {
    List<Attribute> attributes = new ArrayList<>();
    element.getAttributes().forEachRemaining(attributes::add);
    attributes.removeIf(attribute -> attribute.getName().getLocalPart().equals(name));
    attributes.add(EVENTS.createAttribute(name, value));
    return EVENTS.createStartElement(
        element.getName(), attributes.iterator(), element.getNamespaces());
  }
}
