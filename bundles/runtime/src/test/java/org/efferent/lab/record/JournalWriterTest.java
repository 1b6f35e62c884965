package org.efferent.lab.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Journal;
import org.efferent.engine.Cue;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.State;
import org.efferent.engine.profile.Profile;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class JournalWriterTest {
  private static final Signal SOURCE = Signal.samples(100, 1);

  private final FakeClock clock = new FakeClock();
  private final List<String> lines = new ArrayList<>();
  private final List<String> alarms = new ArrayList<>();
  private final JournalWriter writer =
      new JournalWriter(Path.of("a.xdf"), this::create, clock, alarms::add);
  private boolean full;

  private Journal create(Path file, Signal source) throws IOException {
    if (file.endsWith("a-2.xdf")) {
      throw new FileAlreadyExistsException(file.toString());
    }
    lines.add("create " + file);
    return new Journal() {
      @Override
      public void sample(long index, float[] values) {
        lines.add("sample " + index);
      }

      @Override
      public void frame(Frames stream, Signal signal, long index, float[] values) {
        lines.add(stream + " " + index + " " + Arrays.toString(values));
      }

      @Override
      public void member(String id, Signal signal, double index, float[] values) {
        lines.add(id + " " + index);
      }

      @Override
      public void event(Events stream, long index, String text) {
        lines.add(stream + " " + index + " " + text);
      }

      @Override
      public void flush() throws IOException {
        if (full) {
          throw new IOException("No space left on device");
        }
        lines.add("flush");
      }

      @Override
      public void close() throws IOException {
        lines.add("close");
        flush();
      }
    };
  }

  @Test
  void noSampleOfAnothersReplayIsWrittenEvenBeforeItIsKnown() {
    ReplayGuard guard = new ReplayGuard(writer, profile -> "Ann");
    guard.source(SOURCE);
    guard.sample(0, new float[1]);
    guard.source(SOURCE);
    guard.sample(0, new float[1]);
    guard.configuration(1, Profile.EMPTY);
    guard.sample(1, new float[1]);
    assertThat(lines).containsExactly("create a.xdf", "sample 0", "close", "flush");
    assertThat(alarms).singleElement().asString().contains("Ann", "return to live");
  }

  @Test
  void anotherSourceOfTheSamePersonGoesOnWithItsCue() {
    ReplayGuard guard = new ReplayGuard(writer, profile -> "");
    guard.source(SOURCE);
    guard.source(SOURCE);
    guard.cue(0, new Cue("fist", Map.of()));
    guard.configuration(1, Profile.EMPTY);
    guard.sample(1, new float[1]);
    assertThat(lines).containsSubsequence("create a-3.xdf", "CUES 0 fist", "sample 0");
  }

  @Test
  void countsFromTheFirstSampleAndEndsTargetsWithTheCue() {
    writer.source(SOURCE);
    writer.sample(500, new float[1]);
    writer.cue(501, new Cue("point", Map.of("index", 1.0)));
    writer.state(502, State.ARMED, "fine");
    writer.cue(503, Cue.NONE);
    assertThat(lines)
        .containsExactly(
            "create a.xdf",
            "sample 0",
            "CUES 1 point",
            "TARGETS 1 [1.0]",
            "STATES 2 armed: fine",
            "CUES 3 ",
            "TARGETS 3 [NaN]");
  }

  @Test
  void flushesFiveTimesASecond() {
    writer.source(SOURCE);
    for (int tick = 0; tick < 100; tick++) {
      clock.sleep(10_000_000);
      writer.caughtUp();
    }
    assertThat(lines).filteredOn("flush"::equals).hasSize(5);
  }

  @Test
  void aNewSourceGoesToTheNextFreeName() {
    writer.source(SOURCE);
    writer.source(SOURCE);
    assertThat(writer.files()).containsExactly(Path.of("a.xdf"), Path.of("a-3.xdf"));
    assertThat(lines).containsSubsequence("create a.xdf", "close", "create a-3.xdf");
  }

  @Test
  void aFullDiskRaisesOneAlarmAndEndsTheRecording() {
    writer.source(SOURCE);
    full = true;
    writer.caughtUp();
    writer.sample(0, new float[1]);
    writer.source(SOURCE);
    writer.ended();
    writer.close();
    assertThat(alarms).singleElement().asString().contains("a.xdf", "No space left", "free some");
    assertThat(writer.problem()).isEqualTo(alarms.get(0));
    assertThat(lines).containsExactly("create a.xdf", "close");
  }

  @Test
  void aMembersSamplesKeepTheirPlaceBesideTheSignal() {
    writer.source(SOURCE);
    writer.sample(500, new float[1]);
    writer.member(
        new MemberSamples(
            "imu",
            SOURCE,
            List.of(
                new MemberSamples.Sample(499.5, new float[1]),
                new MemberSamples.Sample(509.5, new float[1]))));
    assertThat(lines).containsExactly("create a.xdf", "sample 0", "imu 9.5");
  }
}
