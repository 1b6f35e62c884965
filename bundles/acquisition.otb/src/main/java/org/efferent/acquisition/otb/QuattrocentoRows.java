package org.efferent.acquisition.otb;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The shortest row of a Quattrocento that holds the inputs in use, and the command for it. */
final class QuattrocentoRows {
  private static final Pattern INPUT = Pattern.compile("IN[1-8]|MI[1-4]");
  private static final float EMG_UV = 5e6f / 65_536 / 150;
  private static final float AUX_MV = 5e3f / 65_536 / 0.5f;

  /** No analog output, and each of the 12 inputs as the maker's own scripts set it. */
  private static final String INPUT_SETTINGS = "0000" + "000014".repeat(12);

  /** Rows grow by banks, each of two small inputs and one multiple input. */
  private static final int BANK = 96;

  private record Connector(String name, boolean multiple, int number) {
    int bank() {
      return multiple ? number : (number + 1) / 2;
    }

    int channels() {
      return multiple ? 64 : 16;
    }

    int firstColumn(int banks) {
      return (multiple ? 32 * banks : 0) + (number - 1) * channels();
    }
  }

  private QuattrocentoRows() {}

  static OtbProtocol protocol(Quattrocento.Config settings) {
    List<Connector> inputs = Stream.of(settings.inputs()).map(QuattrocentoRows::connector).toList();
    if (inputs.isEmpty() || Set.copyOf(inputs).size() < inputs.size()) {
      throw new RefusedException("inputs must name each input in use once, such as MI1,MI2");
    }
    int banks = inputs.stream().mapToInt(Connector::bank).max().orElseThrow();
    int rate = OtbProtocol.code("rate.hz", settings.rate_hz(), List.of(512, 2048, 5120, 10_240));
    int start = 0x81 | (settings.decimate() ? 0x40 : 0) | (rate << 3) | ((banks - 1) << 1);
    int width = BANK * banks + 24;
    return new OtbProtocol(
        "Quattrocento",
        settings.rate_hz(),
        ByteOrder.LITTLE_ENDIAN,
        width,
        width - 8,
        width - 5,
        columns(settings, inputs, banks),
        command(start),
        command(0x80),
        "switch it off and on");
  }

  private static Connector connector(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    if (!INPUT.matcher(name).matches()) {
      throw new RefusedException(
          "inputs has the unknown %s; use IN1 to IN8, or MI1 to MI4", Messages.quote(text));
    }
    return new Connector(name, name.startsWith("MI"), name.charAt(2) - '0');
  }

  private static List<OtbProtocol.Column> columns(
      Quattrocento.Config settings, List<Connector> inputs, int banks) {
    List<Integer> places = new ArrayList<>();
    List<String> plain = new ArrayList<>();
    for (Connector input : inputs) {
      for (int c = 0; c < input.channels(); c++) {
        places.add(input.firstColumn(banks) + c);
        plain.add(input.name + "_" + (c + 1));
      }
    }
    List<OtbProtocol.Column> columns = new ArrayList<>();
    for (String name : OtbGrids.names(settings.grids(), plain)) {
      columns.add(new OtbProtocol.Column(places.get(columns.size()), name, "uV", EMG_UV));
    }
    for (int a = 0; a < settings.aux(); a++) {
      columns.add(new OtbProtocol.Column(BANK * banks + a, "aux" + (a + 1), "mV", AUX_MV));
    }
    return columns;
  }

  private static String command(int first) {
    String body = "%02x".formatted(first) + INPUT_SETTINGS;
    return body + "%02x".formatted(crc(HexFormat.of().parseHex(body)));
  }

  /** CRC-8/MAXIM. */
  static int crc(byte[] bytes) {
    int crc = 0;
    for (byte value : bytes) {
      crc ^= value & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0x8C;
      }
    }
    return crc;
  }
}
