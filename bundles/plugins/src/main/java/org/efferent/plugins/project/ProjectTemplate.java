package org.efferent.plugins.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.DraftFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * One of the example's decoders under new names, with a POM, a profile and the jars to build on.
 */
public record ProjectTemplate(String name, String javaPackage, String type, boolean trainable) {
  private static final String ID = "mine";

  /** Writes every file, or refuses a folder that holds anything. */
  public void write(Path folder, Profile base) throws IOException {
    requireEmpty(folder);
    for (Map.Entry<String, byte[]> file : files(base).entrySet()) {
      DraftFile.write(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private static void requireEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isPresent()) {
          throw new RefusedException("%s is not empty; name a new folder", folder);
        }
      }
    } else if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      throw new RefusedException("%s is a file; name a new folder", folder);
    }
  }

  private Map<String, byte[]> files(Profile base) throws IOException {
    Bundle kit = FrameworkUtil.getBundle(ProjectTemplate.class);
    String example = trainable ? "NearestMean" : "Threshold";
    String code = "/java/" + javaPackage.replace('.', '/') + "/" + className();
    Map<String, String> names =
        Map.ofEntries(
            Map.entry("@name@", name),
            Map.entry("@package@", javaPackage),
            Map.entry("@type@", type),
            Map.entry("@class@", className()),
            Map.entry("@version@", kit.getVersion().toString()),
            Map.entry("org.efferent.example", javaPackage),
            Map.entry("example.decoder." + example.toLowerCase(Locale.ROOT), type),
            Map.entry("Example: ", name + ": "),
            Map.entry(example, className()));
    String from = "/java/org/efferent/example/" + example;
    Map<String, byte[]> files = new TreeMap<>();
    files.put("pom.xml", renamed(kit, "pom.xml", names));
    files.put("README.md", renamed(kit, "README.md", names));
    files.put("src/main" + code + ".java", renamed(kit, "example/main" + from + ".java", names));
    files.put(
        "src/test" + code + "Test.java", renamed(kit, "example/test" + from + "Test.java", names));
    files.put(".gitignore", "target/\n".getBytes(UTF_8));
    Profile profile = base.with(new Entry(type, ID, Map.of())).set("pipeline.decoder=" + ID);
    files.put("profile.json", ProfileFile.format(profile).getBytes(UTF_8));
    for (String jar : List.of("api", "testkit")) {
      files.put("lib/org.efferent." + jar + ".jar", read(kit.getEntry("kit/" + jar + ".jar")));
      files.put("lib/org.efferent." + jar + "-sources.jar", sources(kit, "/kit/" + jar + "/"));
    }
    return files;
  }

  /** The ending keeps it apart from the classes that the decoder imports. */
  private String className() {
    String camel =
        Pattern.compile("(?:^|-)(.)")
            .matcher(name)
            .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
    return camel.endsWith("Decoder") ? camel : camel + "Decoder";
  }

  /** All names change in one pass, so that a new one is never taken for an old one. */
  private static byte[] renamed(Bundle kit, String path, Map<String, String> names)
      throws IOException {
    String any = names.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|"));
    return Pattern.compile(any)
        .matcher(new String(read(kit.getEntry("kit/" + path)), UTF_8))
        .replaceAll(old -> Matcher.quoteReplacement(names.getOrDefault(old.group(), "")))
        .getBytes(UTF_8);
  }

  private static byte[] sources(Bundle kit, String folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (URL source : Collections.list(kit.findEntries(folder, "*.java", true))) {
        zip.putNextEntry(new ZipEntry(source.getPath().substring(folder.length())));
        zip.write(read(source));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] read(URL entry) throws IOException {
    try (InputStream in = entry.openStream()) {
      return in.readAllBytes();
    }
  }
}
