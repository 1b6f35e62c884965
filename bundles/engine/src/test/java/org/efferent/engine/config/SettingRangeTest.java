package org.efferent.engine.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingRangeTest {
  private static final String XML =
      """
      <m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.3.0">
        <OCD id="other"><AD id="gain" min="7" max="8"/></OCD>
        <OCD id="filter">
          <!-- <AD id="gain" min="5"/> -->
          <AD max='2.5' description=' min="9"'
              id='gain' min='-1'><Option label="a" value="1"/></AD>
          <AD id="order" min="1"/>
        </OCD>
        <OCD id="last"><AD id="order" min="3"/></OCD>
      </m:MetaData>
      """;

  @TempDir Path folder;

  @Test
  void readsOneDefinitionHoweverItIsLaidOut() throws IOException {
    List<URL> documents = List.of(document("a.xml", "<MetaData/>"), document("b.xml", XML));

    assertThat(SettingRange.read(documents, "filter"))
        .isEqualTo(
            Map.of(
                "gain", new SettingRange(-1, 2.5),
                "order", new SettingRange(1, Double.POSITIVE_INFINITY)));
  }

  @ParameterizedTest
  @CsvSource({
    "2.5, much, b.xml: its ranges cannot be read",
    "</AD>, <AD>, b.xml: its ranges cannot be read",
    "filter, renamed, filter has no document"
  })
  void refusesRatherThanLeaveASettingUnbounded(String good, String bad, String message)
      throws IOException {
    List<URL> documents = List.of(document("b.xml", XML.replace(good, bad)));

    assertThatThrownBy(() -> SettingRange.read(documents, "filter"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  private URL document(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toUri().toURL();
  }
}
