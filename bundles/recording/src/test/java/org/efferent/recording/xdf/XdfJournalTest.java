package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Journal;
import org.efferent.api.recording.Journal.Frames;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XdfJournalTest {
  private static final float NAN = Float.NaN;
  private static final double RATE_HZ = 1000.0 / 3;
  private static final Signal SOURCE =
      Signal.samples(
          RATE_HZ,
          List.of(new Channel("flexor <&> 屈", "uV", -187500.1f, 187500.1f), new Channel("count")));
  private static final List<Long> INDEXES = List.of(0L, 1L, 2L, 7L, 8L, 4_000_000_001L);
  private static final List<String> LABELS = List.of("", "fist", "fist", "", "open", "open");

  @TempDir Path folder;

  private final XdfFormat format = new XdfFormat();

  /** Writes the session that is also stored as the sample of version 1. */
  private static void session(Journal journal) throws IOException {
    Signal classes = Signal.named(Kind.CLASSES, RATE_HZ, List.of("fist", "open"));
    journal.event(Journal.Events.CONFIGURATION, 0, "{}");
    journal.event(Journal.Events.STATES, 0, "armed");
    journal.event(Journal.Events.CUES, 1, "fist");
    journal.frame(
        Frames.TARGETS, Signal.named(Kind.TRAJECTORY, 20, List.of("thumb")), 2, new float[] {.5f});
    for (long index = 0; index < 3; index++) {
      journal.sample(index, new float[] {(float) index, -0f});
      journal.frame(Frames.DECISIONS, classes, index, new float[] {.75f, .25f});
    }
    journal.flush();
    journal.event(Journal.Events.CUES, 5, "");
    journal.event(Journal.Events.CUES, 8, "open");
    journal.frame(
        Frames.TARGETS, Signal.named(Kind.TRAJECTORY, 20, List.of("wrist")), 8, new float[] {1});
    journal.frame(
        Frames.DECISIONS, Signal.named(Kind.CLASSES, 20, List.of("rest")), 8, new float[] {1});
    journal.frame(
        Frames.COMMANDS, Signal.named(Kind.COMMAND, 20, List.of("grasp")), 8, new float[] {2});
    for (long index : INDEXES.subList(3, 6)) {
      journal.sample(index, new float[] {(float) index, Float.intBitsToFloat(0x7fc01234)});
    }
  }

  private Path recorded() throws IOException {
    Path file = folder.resolve("live.xdf");
    try (Journal journal = new XdfJournals().create(file, SOURCE)) {
      session(journal);
    }
    return file;
  }

  private static void assertWhole(Recording recording) {
    CursorContents read = CursorContents.of(recording);
    assertThat(recording.signal()).isEqualTo(SOURCE);
    assertThat(read.notices()).isEmpty();
    assertThat(read.indexes()).isEqualTo(INDEXES);
    assertThat(read.labels()).isEqualTo(LABELS);
    assertThat(read.samples().get(2)).containsExactly(2, -0f);
    assertThat(Float.floatToRawIntBits(read.samples().get(3)[1])).isEqualTo(0x7fc01234);
    assertThat(recording.targets()).containsExactly("thumb", "wrist");
    assertThat(read.targets().get(1)).containsExactly(NAN, NAN);
    assertThat(read.targets().get(3)).containsExactly(.5f, NAN);
    assertThat(read.targets().get(4)).containsExactly(NAN, 1);
    assertThat(recording.markers())
        .containsExactly(
            new Marker(1 / RATE_HZ, Double.NaN, "fist"),
            new Marker(5 / RATE_HZ, Double.NaN, ""),
            new Marker(8 / RATE_HZ, Double.NaN, "open"));
  }

  @Test
  void readsBackExactly() throws IOException {
    assertWhole(format.open(recorded()));
  }

  @Test
  void opensTheStoredFileOfVersionOne() {
    Path checkout = Path.of(System.getProperty("efferent.checkout", "../.."));
    assertWhole(format.open(checkout.resolve("run/tests/compatibility/stored/1/recording.xdf")));
  }

  @Test
  void saysWhenTheConfigurationFirstChanged() throws IOException {
    Path file = folder.resolve("changed.xdf");
    try (Journal journal = new XdfJournals().create(file, Signal.samples(200, 1))) {
      journal.sample(0, new float[1]);
      journal.event(Journal.Events.CONFIGURATION, 0, "first");
      journal.event(Journal.Events.CONFIGURATION, 100, "first");
      journal.event(Journal.Events.CONFIGURATION, 500, "second");
      journal.event(Journal.Events.CONFIGURATION, 900, "third");
    }
    assertThat(format.open(file).notices())
        .singleElement()
        .asString()
        .contains("first at 2.5 s", "a replay does not apply");
  }

  @Test
  void survivesConversion() throws IOException {
    Path copy = folder.resolve("copy.xdf");
    try (OutputStream out = Files.newOutputStream(copy)) {
      assertThat(new XdfWriter().write(format.open(recorded()), out)).isEmpty();
    }
    assertWhole(format.open(copy));
  }

  @Test
  void givesItsOtherStreamsByName() throws IOException {
    Path file = recorded();
    List<Recording> takes = format.openAll(file, new Hints(Map.of(Hints.VARIABLE, "decisions")));
    assertThat(takes.stream().map(take -> take.signal().names()))
        .containsExactly(List.of("fist", "open"), List.of("rest"));
    assertThat(CursorContents.of(takes.get(0)).labels()).containsExactly("", "fist", "fist");
    Recording states = format.openAll(file, new Hints(Map.of(Hints.LABEL_COLUMN, "states"))).get(0);
    assertThat(CursorContents.of(states).labels()).containsOnly("armed");
  }

  @Test
  void opensWhenCutAtAnyByte() throws IOException {
    Path file = folder.resolve("cut.xdf");
    long headers;
    try (Journal journal = new XdfJournals().create(file, SOURCE)) {
      headers = Files.size(file);
      for (int i = 0; i < INDEXES.size(); i++) {
        journal.sample(INDEXES.get(i), new float[2]);
        journal.event(Journal.Events.CUES, INDEXES.get(i), LABELS.get(i));
        if (i == 2) {
          journal.flush();
        }
      }
    }
    Set<Integer> lengths = new HashSet<>();
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (long size = channel.size() - 1; size >= headers; size--) {
        channel.truncate(size);
        CursorContents read = CursorContents.of(format.open(file));
        int length = read.indexes().size();
        lengths.add(length);
        assertThat(read.indexes()).isEqualTo(INDEXES.subList(0, length));
        assertThat(read.labels()).isEqualTo(LABELS.subList(0, length));
        assertThat(read.notices()).hasSize(1);
      }
    }
    assertThat(lengths).containsExactlyInAnyOrder(0, 3, 6);
  }

  @Test
  void neverOverwritesWithOrWithoutLinks() throws IOException {
    Path taken = Files.writeString(folder.resolve("taken.xdf"), "mine");
    assertThatThrownBy(() -> new XdfJournals().create(taken, SOURCE).close())
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(taken).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("taken.xdf");
  }

  @Test
  void writesWithoutAFlushAndLetsGoOfAFullDisk() throws IOException {
    List<String> calls = new ArrayList<>();
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            calls.add("write");
            throw new IOException("No space left on device");
          }

          @Override
          public void close() {
            calls.add("close");
          }
        };
    try (Journal journal = new XdfJournal(full, () -> calls.add("force"), SOURCE)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 100_000; i++) {
                  journal.sample(i, new float[2]);
                }
              })
          .hasMessageContaining("No space");
      assertThatThrownBy(journal::flush).hasMessageContaining("No space");
    }
    assertThat(calls).containsExactly("write", "close");
  }

  @Test
  void refusesALaterVersion() throws IOException {
    Path file = recorded();
    String text = Files.readString(file, ISO_8859_1);
    Files.writeString(file, text.replace("efferent_version>1", "efferent_version>2"), ISO_8859_1);
    assertThatThrownBy(() -> format.open(file)).hasMessageContaining("use a later Efferent");
  }

  @Test
  void readsOrRefusesDamage() throws IOException {
    Damage.check(
        Files.readAllBytes(recorded()),
        folder.resolve("bad"),
        file -> CursorContents.of(format.open(file)));
  }
}
