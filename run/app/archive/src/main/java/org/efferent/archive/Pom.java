package org.efferent.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** A library's description in the local Maven repository. */
record Pom(Path repository, String group, String artifact, String version) {

  /** The description of a jar that lies in the repository. */
  static Pom of(Path repository, Path jar) {
    List<String> names = new ArrayList<>();
    repository.relativize(jar).forEach(name -> names.add(name.toString()));
    int artifact = names.size() - 3;
    return new Pom(
        repository,
        String.join(".", names.subList(0, artifact)),
        names.get(artifact),
        names.get(artifact + 1));
  }

  /** Its licences, or else its nearest parent's, each as Markdown. */
  List<String> licences() throws IOException {
    Element project = read();
    List<String> own =
        children(project, "licenses").stream()
            .flatMap(all -> children(all, "license").stream())
            .map(one -> link(text(one, "name"), text(one, "url")))
            .toList();
    List<Element> parents = children(project, "parent");
    if (!own.isEmpty() || parents.isEmpty()) {
      return own;
    }
    Element parent = parents.get(0);
    return new Pom(
            repository,
            text(parent, "groupId"),
            text(parent, "artifactId"),
            text(parent, "version"))
        .licences();
  }

  private Element read() throws IOException {
    Path file =
        repository.resolve(
            String.join(
                "/",
                group.replace('.', '/'),
                artifact,
                version,
                artifact + "-" + version + ".pom"));
    try {
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(file.toFile())
          .getDocumentElement();
    } catch (ParserConfigurationException | SAXException malformed) {
      throw new IOException(file + " is not a POM", malformed);
    }
  }

  private static String link(String name, String url) {
    return url.startsWith("http") ? "[" + name + "](" + url.replaceFirst(",.*", "") + ")" : name;
  }

  private static String text(Element parent, String name) {
    return children(parent, name).stream()
        .map(child -> child.getTextContent().strip().replaceAll("\\s+", " "))
        .findFirst()
        .orElse("");
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && child.getTagName().equals(name)) {
        found.add(child);
      }
    }
    return found;
  }
}
