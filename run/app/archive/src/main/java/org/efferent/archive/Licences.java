package org.efferent.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Lists the libraries that a distribution carries, and copies their notices. A library is known by
 * the checksums of its classes and scripts, so an embedded one is found like any other.
 */
public final class Licences {
  private static final Pattern CODE = Pattern.compile("(?!.*-info\\.class).*\\.(class|js)");
  private static final Pattern NOTICE =
      Pattern.compile(
          "(?i)(?!.*\\.(class|java)$).*(licen[cs]e|notice|copying|copyright|dependencies|/l?gpl|/al2).*");
  private static final String HEAD =
      """
      # Third-party libraries

      The build found these in the distribution, whole or in part. Each licence is the one that the
      library's POM declares, and the last column has the texts that its jar carries.

      | Library | Version | Licence | Texts |
      |---|---|---|---|
      """;

  private Licences() {}

  /**
   * Takes the distribution, the local Maven repository that the class path is in, and the target.
   */
  public static void main(String[] arguments) throws IOException {
    List<Path> classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    gather(Path.of(arguments[0]), Path.of(arguments[1]), classPath, Path.of(arguments[2]));
  }

  static void gather(Path distribution, Path repository, List<Path> candidates, Path target)
      throws IOException {
    Map<String, String> carried = codeUnder(distribution);
    Set<String> explained = new HashSet<>();
    StringBuilder page = new StringBuilder(HEAD);
    for (Path jar :
        candidates.stream().filter(jar -> jar.startsWith(repository)).sorted().toList()) {
      Set<String> code = codeIn(jar).keySet();
      if (!Collections.disjoint(carried.keySet(), code)) {
        explained.addAll(code);
        page.append(row(Pom.of(repository, jar), copyNotices(jar, target)));
      }
    }
    carried.keySet().removeAll(explained);
    List<String> strangers =
        carried.values().stream().filter(name -> name.endsWith(".class")).sorted().toList();
    if (!strangers.isEmpty()) {
      throw new IOException(
          "%d classes, such as %s, are of no known library; add it, in the version that is carried, to run/app/archive/pom.xml"
              .formatted(strangers.size(), strangers.get(0)));
    }
    try (InputStream inner =
        Objects.requireNonNull(Licences.class.getResourceAsStream("/inner.md"))) {
      page.append(new String(inner.readAllBytes(), UTF_8));
    }
    Files.writeString(Files.createDirectories(target).resolve("README.md"), page);
  }

  private static String row(Pom pom, List<String> texts) throws IOException {
    List<String> licences = pom.licences();
    if (licences.isEmpty() && texts.isEmpty()) {
      throw new IOException(pom.artifact() + " states no licence; use a library that does");
    }
    return "| %s:%s | %s | %s | %s |\n"
        .formatted(
            pom.group(),
            pom.artifact(),
            pom.version(),
            licences.isEmpty() ? "see its texts" : String.join("; ", licences),
            texts.isEmpty() ? "none" : String.join(", ", texts));
  }

  /** Returns a link to each copy. */
  private static List<String> copyNotices(Path jar, Path target) throws IOException {
    String folder = String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "");
    List<String> links = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && NOTICE.matcher(entry.getName()).matches()) {
          String name = entry.getName().replaceFirst("^META-INF/", "").replaceAll("[^\\w.-]", "-");
          Path copy = Files.createDirectories(target.resolve(folder)).resolve(name);
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
          }
          links.add("[" + name + "](" + folder + "/" + name + ")");
        }
      }
    }
    return links.stream().distinct().toList();
  }

  private static Map<String, String> codeUnder(Path folder) throws IOException {
    Map<String, String> code = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        code.putAll(codeIn(jar));
      }
    }
    return code;
  }

  /** The names of a jar's third-party classes and scripts, by their content. */
  private static Map<String, String> codeIn(Path jar) throws IOException {
    Map<String, String> code = new HashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (CODE.matcher(name).matches() && !name.startsWith("org/efferent/")) {
          code.put(entry.getCrc() + "/" + entry.getSize(), jar.getFileName() + "!" + name);
        }
      }
    }
    return code;
  }
}
