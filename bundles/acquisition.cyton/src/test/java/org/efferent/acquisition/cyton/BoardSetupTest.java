package org.efferent.acquisition.cyton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.Line;
import org.junit.jupiter.api.Test;

class BoardSetupTest {
  private final CytonFixture fixture = new CytonFixture(1);

  private void streams(double periodMs) throws IOException {
    try (Acquisition stream = fixture.open()) {
      fixture.run(stream, 1200);
    }
    assertEquals(1200 / periodMs, fixture.samples.size(), 12);
    assertEquals(0, fixture.missing());
    assertEquals(0, fixture.misplacement(periodMs), 0.3);
    assertTrue(fixture.samples.stream().allMatch(sample -> sample.ageMs() < 20));
  }

  private void fails(String words) {
    String message = String.valueOf(assertThrows(IOException.class, fixture::open).getMessage());
    assertTrue(message.contains(words), message);
    assertFalse(fixture.cable.isOpen());
  }

  @Test
  void findsTheDongleSetsUpEmgAndStopsOnClose() throws IOException {
    streams(4);
    Signal signal = fixture.cyton.describe(fixture.config());
    assertEquals("samples 8 at 250 Hz", signal.toString());
    assertEquals(new Channel("ch1", "uV", -187_500, 187_500), signal.channels().get(0));
    assertEquals(new Line(115_200), fixture.cable.line());
    assertEquals("x1060100X", fixture.board.setting(1));
    assertFalse(fixture.board.isStreaming());
  }

  @Test
  void setsGainWiringAndPower() throws IOException {
    fixture.settings.putAll(Map.of("gain", 4, "wiring", "referenced", "powered", "5,1"));
    streams(4);
    assertEquals(List.of("ch1", "ch5"), fixture.cyton.describe(fixture.config()).names());
    assertEquals("x5020110X", fixture.board.setting(5));
    assertEquals("x2120000X", fixture.board.setting(2));
    assertEquals(400, fixture.last().values()[1] - fixture.last().values()[0], 0.2);
  }

  @Test
  void refusesWhatTheBoardLacks() {
    fixture.settings.put("gain", 10);
    assertThrows(RefusedException.class, fixture::open);
    fixture.settings.putAll(Map.of("gain", 12, "powered", 9));
    assertThrows(RefusedException.class, fixture::open);
  }

  @Test
  void takesNothingFromAStreamThatWasLeftRunning() throws IOException {
    fixture.board.leaveStreaming();
    fixture.ports.advance();
    fixture.clock.advanceMs(3000);
    streams(4);
    assertEquals("x8060100X", fixture.board.setting(8));
  }

  @Test
  void getsPastHalfACommand() throws IOException {
    fixture.board.receive(new byte[] {'x', '1'}, 0, 2, 0);
    streams(4);
  }

  @Test
  void saysThatTheBoardIsOffAndStartsOnceItIsOn() throws IOException {
    fixture.board.power(false);
    fails("cannot reach the Cyton; switch the board on");
    fixture.board.power(true);
    streams(4);
  }

  @Test
  void saysThatNothingAnswers() {
    fixture.cable.mute(true);
    fails("no Cyton answers on dongle");
    assertTrue(fixture.clock.nanos() < 10e9, "the engine gives a device 10 s to open");
  }

  @Test
  void takesNoFailureForSuccess() {
    for (String reply :
        List.of("Failure: too few chars", "Timeout processing multi byte message")) {
      fixture.board.failWith(reply);
      fails(reply);
    }
    fixture.board.failWith("?");
    fails("did not confirm x1060100X");
  }

  @Test
  void pacesOldFirmware() throws IOException {
    fixture.board.oldFirmware(true);
    fixture.board.daisy(true);
    fixture.settings.putAll(Map.of("daisy", true, "bias", false));
    streams(8);
    assertEquals("xI060000X", fixture.board.setting(16));
  }

  @Test
  void saysThatTheDaisyIsMissing() {
    fixture.settings.put("daisy", true);
    fails("has no Daisy");
  }

  @Test
  void switchesOffAnUnwantedDaisy() throws IOException {
    fixture.board.daisy(true);
    streams(4);
  }

  @Test
  void readsEveryStopByte() throws IOException {
    for (int stop = 0xC0; stop <= 0xCF; stop++) {
      fixture.board.stopByte(stop);
      streams(4);
    }
  }

  @Test
  void givesAnAccelerometerThatIsNeverFlatInAnyModeThatHasOne() throws IOException {
    fixture.settings.put("accelerometer", true);
    for (int stop : new int[] {0xC0, 0xC1, 0xC3, 0xC4}) {
      fixture.board.stopByte(stop);
      streams(4);
      for (int i = 20; i < fixture.samples.size(); i++) {
        List<CytonFixture.Sample> recent = fixture.samples.subList(i - 20, i);
        float[] axes = Arrays.copyOfRange(recent.get(0).values(), 8, 11);
        assertArrayEquals(new float[] {-0.5f, 0, 1}, axes, 0.00013f);
        assertEquals(2, recent.stream().map(sample -> sample.values()[10]).distinct().count());
      }
    }
  }
}
