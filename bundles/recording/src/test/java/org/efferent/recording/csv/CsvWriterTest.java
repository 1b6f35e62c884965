package org.efferent.recording.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.text.DecimalParser;
import org.efferent.recording.text.RecordingContents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,a,b,label\n2.000,0.1,-0,\n2.004,,1200000,fist\n2.008,3,0.00002,fist\n2.020,5,1.0E30,-1\n",
        "time,a,target:thumb\n-0.1,1,\n0.0,2,0.5\n",
        "time_s,'=a,channel:label,channel:trigger,label\n0,1,2,3,'@x\n1,1,2,3,''+y\n2,1,2,3,\"a;'=\"\"b\"\"\"\n"
      })
  void writesPlainCsvBackAsItWas(String text) throws IOException {
    assertThat(write(open(text, Hints.NONE))).isEmpty();
    assertThat(folder.resolve("out.csv")).hasContent(text);
  }

  @Test
  void formulasAreMadeInertAndReadBackUnchanged() throws IOException {
    write(open("time,-a,channel:time,label\n0,1,2,=1+1\n1,1,2,@x\n", Hints.NONE));
    assertThat(folder.resolve("out.csv"))
        .hasContent("time_s,'-a,channel:time,label\n0,1,2,'=1+1\n1,1,2,'@x\n");
    Recording back = new CsvFormat().open(folder.resolve("out.csv"));
    assertThat(back.signal().names()).containsExactly("-a", "time");
    assertThat(RecordingContents.of(back).rows()).containsExactly("[1.0, 2.0]=1+1", "[1.0, 2.0]@x");
  }

  @ParameterizedTest
  @ValueSource(doubles = {250, 487.5, 999, 2048, 1925.926, 44_100})
  void rateAndGapsReadBackExactly(double rateHz) throws IOException {
    String text =
        IntStream.range(0, 5000)
            .filter(i -> i != 70)
            .mapToObj(i -> (1.7e9 + i / rateHz) + ",1\n")
            .collect(Collectors.joining());
    write(open("time,a\n" + text, new Hints(Map.of(Hints.RATE, String.valueOf(rateHz)))));
    Recording back = new CsvFormat().open(folder.resolve("out.csv"));
    assertThat(back.signal().rateHz()).isEqualTo(rateHz);
    assertThat(back.startSeconds()).isEqualTo(1.7e9);
    assertThat(RecordingContents.of(back).gaps()).containsExactly("70+1");
  }

  @Test
  void saysWhenTheTimesCannotCarryTheRate() throws IOException {
    assertThat(write(open("a\n1\n2\n3\n", new Hints(Map.of(Hints.RATE, "333.33333333")))))
        .singleElement()
        .asString()
        .endsWith("--rate 333.33333333");
  }

  @Test
  void everyFloatReadsBackAndHasNoDigitToSpare() throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    NumberWriter digits = new NumberWriter(bytes);
    for (int i = 0; i < 20_000; i++) {
      float value = (float) (random.nextDouble(1, 10) * Math.pow(10, random.nextInt(-12, 15)));
      bytes.reset();
      digits.add(value);
      digits.flush();
      String text = bytes.toString(UTF_8);
      assertThat(Float.parseFloat(text))
          .isEqualTo(value)
          .isEqualTo((float) DecimalParser.parse(text, '.'));
      int fewer = new BigDecimal(text).stripTrailingZeros().precision() - 1;
      assertThat(new BigDecimal(value, new MathContext(fewer)).floatValue()).isNotEqualTo(value);
    }
  }

  private Recording open(String text, Hints hints) throws IOException {
    return new CsvFormat().openAll(Files.writeString(folder.resolve("in.csv"), text), hints).get(0);
  }

  private List<String> write(Recording recording) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("out.csv"))) {
      return new CsvWriter().write(recording, out);
    }
  }
}
