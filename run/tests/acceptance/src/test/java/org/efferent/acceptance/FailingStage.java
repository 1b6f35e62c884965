package org.efferent.acceptance;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;

/** A plug-in's stage that passes its input on, and throws while a file exists. */
public final class FailingStage implements Transform<FailingStage.Config> {
  static final String TYPE = "test.fragile";

  private static final String MANIFEST =
      """
      Manifest-Version: 1.0
      Bundle-ManifestVersion: 2
      Bundle-SymbolicName: test.fragile
      Import-Package: org.efferent.api
      Service-Component: OSGI-INF/fragile.xml
      """;
  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="fragile">
        <implementation class="org.efferent.acceptance.FailingStage"/>
        <service><provide interface="org.efferent.api.Transform"/></service>
      </scr:component>
      """;
  private static final String METATYPE =
      """
      <m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0">
        <OCD id="org.efferent.acceptance.FailingStage$Config" name="Fragile">
          <AD id="file" type="String" default=""/>
        </OCD>
        <Designate factoryPid="test.fragile">
          <Object ocdref="org.efferent.acceptance.FailingStage$Config"/>
        </Designate>
      </m:MetaData>
      """;

  /** Its settings. */
  public @interface Config {
    /** The file that makes it throw. */
    String file() default "";
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    Path file = Path.of(config.file());
    return new FrameProcessor(input) {
      @Override
      protected void compute(float[] in, float[] out) {
        if (file.toFile().exists()) {
          throw new ArithmeticException("the matrix is singular");
        }
        System.arraycopy(in, 0, out, 0, out.length);
      }
    };
  }

  /** Puts itself in a home folder as a bundle. */
  static void install(Path home) throws IOException {
    Path jar = Files.createDirectories(home.resolve("plugins")).resolve("fragile.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      put(zip, "META-INF/MANIFEST.MF", MANIFEST);
      put(zip, "OSGI-INF/fragile.xml", COMPONENT);
      put(zip, "OSGI-INF/metatype/fragile.xml", METATYPE);
      for (String name :
          List.of("FailingStage.class", "FailingStage$Config.class", "FailingStage$1.class")) {
        zip.putNextEntry(new ZipEntry("org/efferent/acceptance/" + name));
        try (InputStream in = FailingStage.class.getResourceAsStream(name)) {
          in.transferTo(zip);
        }
      }
    }
  }

  private static void put(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
