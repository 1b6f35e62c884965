package org.efferent.actuator.ilimb;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.efferent.serial.EmulatedDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The Java driver against the firmware's own C core, with simulated motors. */
class FirmwareTest extends HandContract implements EmulatedDevice {
  @TempDir static Path folder;

  private final StringBuilder replies = new StringBuilder();
  private Process core;
  private PrintWriter toCore;
  private BufferedReader fromCore;
  private String[] state;
  private double obstacle = 1;

  @BeforeAll
  static void compile() throws IOException, InterruptedException {
    Path firmware = Path.of(System.getProperty("efferent.checkout"), "run/firmware");
    List<String> command =
        new ArrayList<>(List.of("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"));
    command.addAll(List.of("-o", folder.resolve("hand").toString()));
    command.addAll(List.of("ilimb/ilimb_core.c", "test/bench_hand.c"));
    Process compiler;
    try {
      compiler =
          new ProcessBuilder(command)
              .directory(firmware.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException absent) {
      compiler = abort("there is no C compiler");
    }
    String said = new String(compiler.getInputStream().readAllBytes(), US_ASCII);
    assertThat(compiler.waitFor()).as(said).isZero();
  }

  @AfterEach
  void end() {
    core.destroy();
  }

  @Override
  EmulatedDevice device() throws IOException {
    core = new ProcessBuilder(folder.resolve("hand").toString()).start();
    toCore = new PrintWriter(core.outputWriter(US_ASCII), true);
    fromCore = core.inputReader(US_ASCII);
    return this;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {
    exchange(nanos, HexFormat.of().formatHex(bytes, offset, offset + length));
  }

  @Override
  public void advance(long nanos, Wire out) {
    exchange(nanos, "-");
    byte[] bytes = HexFormat.of().parseHex(replies);
    replies.setLength(0);
    out.send(bytes, 0, bytes.length);
  }

  private void exchange(long nanos, String hex) {
    toCore.println(nanos / 1_000_000 + " " + obstacle + " " + hex);
    try {
      state = fromCore.readLine().split(" ");
    } catch (IOException crashed) {
      throw new UncheckedIOException(crashed);
    }
    replies.append(state[0].substring(1));
  }

  @Override
  double finger(int finger) {
    return Double.parseDouble(state[1 + finger]);
  }

  @Override
  boolean isMoving() {
    return !state[6].equals("0");
  }

  @Override
  void blockIndexAt(double position) {
    obstacle = position;
  }
}
