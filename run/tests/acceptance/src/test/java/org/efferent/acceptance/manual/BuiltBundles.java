package org.efferent.acceptance.manual;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The classes and descriptors of a distribution's bundles, read without starting a framework. */
public final class BuiltBundles implements AutoCloseable {
  private final List<Path> own;
  private final URLClassLoader loader;

  public BuiltBundles(Path distribution) throws IOException {
    List<Path> jars;
    try (Stream<Path> files = Files.walk(distribution, 2)) {
      jars = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
    own =
        jars.stream()
            .filter(jar -> jar.getFileName().toString().startsWith("org.efferent."))
            .toList();
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader());
  }

  /** The root element of each XML file directly in this folder of Efferent's own bundles. */
  List<Element> descriptors(String folder) throws Exception {
    DocumentBuilder parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
    List<Element> roots = new ArrayList<>();
    for (Path jar : own) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : entries(zip, folder + "/[^/]+\\.xml")) {
          roots.add(parser.parse(zip.getInputStream(entry)).getDocumentElement());
        }
      }
    }
    return roots;
  }

  /** The top-level classes of a package and of those beneath it. */
  List<Class<?>> classes(String packageName) throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (Path jar : own) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : entries(zip, packageName.replace('.', '/') + "/[\\w/]+\\.class")) {
          classes.add(load(entry.getName().replace(".class", "").replace('/', '.')));
        }
      }
    }
    return classes;
  }

  Class<?> load(String name) throws ClassNotFoundException {
    return loader.loadClass(name);
  }

  /** An instance that can only describe itself, since its collaborators do nothing or are null. */
  Object withoutCollaborators(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor =
        Stream.of(
                type.getConstructors().length > 0
                    ? type.getConstructors()
                    : type.getDeclaredConstructors())
            .min(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    constructor.setAccessible(true);
    return constructor.newInstance(
        Stream.of(constructor.getParameterTypes()).map(this::stub).toArray());
  }

  static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private Object stub(Class<?> type) {
    if (!type.isInterface()) {
      return null;
    }
    return Proxy.newProxyInstance(
        loader,
        new Class<?>[] {type},
        (proxy, method, arguments) -> method.getReturnType() == String.class ? "" : null);
  }

  private static List<? extends ZipEntry> entries(ZipFile zip, String pattern) {
    return zip.stream().filter(entry -> entry.getName().matches(pattern)).toList();
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
