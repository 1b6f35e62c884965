package org.efferent.acquisition.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final Signal SIGNAL = Signal.samples(100, 1);
  private static final long DAMAGE = -1;

  private final FakeClock clock = new FakeClock();
  private final List<Hints> asked = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();

  @Test
  void playsEachSampleOnTimeKeepsGapsAndEnds() throws IOException {
    play(Map.of("file", "f"), 0, 1, 30);
    assertThat(heard).containsExactly("0=0.0 at 0", "1=NaN at 10", "30=30.0 at 300", "end");
  }

  @Test
  void loopsAtItsSpeedWithRisingIndexes() throws IOException {
    play(Map.of("file", "f", "speed", 2, "loop", true), 0, 2);
    assertThat(heard).startsWith("0=0.0 at 0", "2=2.0 at 10", "3=0.0 at 15", "5=2.0 at 25");
  }

  @Test
  void anEmptyRecordingEndsEvenInALoop() throws IOException {
    play(Map.of("file", "f", "loop", true));
    assertThat(heard).containsExactly("end");
  }

  @Test
  void playsUpToDamageAndThenNamesIt() {
    assertThatThrownBy(() -> play(Map.of("file", "f"), 0, 2, DAMAGE)).hasMessage("a bad cell");
    assertThat(heard).containsExactly("0=0.0 at 0", "2=2.0 at 20");
  }

  @Test
  void refusesAnEmptyPath() {
    assertThatThrownBy(() -> play(Map.of("file", ""))).hasMessageContaining("file is empty");
  }

  @Test
  void readsWithTheHintsOfItsSettings() throws IOException {
    play(Map.of("file", "f", "read", List.of("rate=250", "keep=a", "keep=b")));
    assertThat(asked).containsExactly(new Hints(Map.of("rate", "250", "keep", "a,b")));
  }

  private record FakeRecordings(Recording take, List<Hints> asked) implements Recordings {
    @Override
    public List<Member> members(List<Path> sources, Hints hints) {
      asked.add(hints);
      return List.of(new Member(sources.get(0), "", take));
    }

    @Override
    public List<String> write(Recording recording, Path file) {
      throw new AssertionError("a replay writes nothing");
    }
  }

  private void play(Map<String, ?> values, long... indexes) throws IOException {
    Replay replay =
        new Replay(new FakeRecordings(new IndexedRecording("f", "list", SIGNAL, indexes), asked));
    try (Acquisition source = replay.open(Settings.bind(Replay.Config.class, values), clock)) {
      for (Block block = new Block(SIGNAL); heard.size() < 6; block.clear()) {
        long before = clock.nanos();
        if (!source.read(block)) {
          heard.add("end");
          return;
        }
        assertThat(clock.nanos() - before).isLessThanOrEqualTo(50_000_000);
        for (int i = 0; i < block.size(); i++) {
          heard.add(block.sample(i) + "=" + block.frame(i)[0] + " at " + clock.nanos() / 1_000_000);
        }
      }
    }
  }

  /** Each sample's value is its index, but for sample 1, which is missing. */
  private record IndexedRecording(String name, String format, Signal signal, long[] indexes)
      implements Recording {
    @Override
    public Cursor read() {
      return new Cursor() {
        private int at = -1;

        @Override
        public boolean next() {
          if (++at < indexes.length && index() == DAMAGE) {
            throw new RefusedException("a bad cell");
          }
          return at < indexes.length;
        }

        @Override
        public long index() {
          return indexes[at];
        }

        @Override
        public float[] sample() {
          return new float[] {index() == 1 ? Float.NaN : index()};
        }

        @Override
        public String label() {
          return "";
        }

        @Override
        public float[] targets() {
          return new float[0];
        }

        @Override
        public void close() {}
      };
    }
  }
}
