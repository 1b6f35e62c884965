package org.efferent.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first page of api, in its Javadoc and in the manual, is all that a decoder needs. */
class FirstPageTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));
  private static final Signal INPUT = Signal.named(Kind.FEATURES, 20, List.of("amplitude"));

  private static List<String> types;
  private static String decoder;

  @BeforeAll
  static void read() throws IOException {
    String javadoc =
        Files.readString(
            CHECKOUT.resolve("bundles/api/src/main/java/org/efferent/api/package-info.java"));
    types = matches("<li>\\{@link (\\S+)}", javadoc);
    decoder = matches("(?s)<pre>\\{@code\n(.*) \\* }</pre>", javadoc).get(0);
    decoder = decoder.replaceAll("(?m)^ \\* ?", "");
  }

  @Test
  void theManualShowsTheSameTypesAndDecoder() throws IOException {
    assertThat(Files.readString(CHECKOUT.resolve("docs/reference/plugins.md")))
        .contains("```java\n" + decoder + "```")
        .contains(types.stream().map(type -> type.replaceAll(".*\\.(.*)", "| `$1` |")).toList());
    assertThat(types).hasSize(12);
    assertThat(decoder.lines()).hasSizeLessThanOrEqualTo(30);
  }

  @Test
  void theDecoderCompilesFromTheListedTypesAndKeepsTheContract(@TempDir Path folder)
      throws Exception {
    StringBuilder source =
        new StringBuilder(
            """
            import java.util.List;
            import org.osgi.service.component.annotations.*;
            import org.osgi.service.metatype.annotations.*;
            """);
    types.forEach(type -> source.append("import ").append(type).append(";\n"));
    Path file = Files.writeString(folder.resolve("Threshold.java"), source + decoder);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", file.toString());
    assertThat(status).as("%s", errors).isZero();

    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      Transform<?> type =
          (Transform<?>) loader.loadClass("Threshold").getConstructor().newInstance();
      assertThat(Streams.run(open(type), INPUT, new float[] {0.4f}, new float[] {0.6f}))
          .isDeepEqualTo(new float[][] {{1, 0}, {0, 1}});
      StageContract.check(() -> open(type), INPUT);
    }
  }

  private static <S extends Annotation> Processor open(Transform<S> type) {
    return type.open(Settings.bind(type.settings(), Map.of()), INPUT);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
