package org.efferent.recording.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Journal;
import org.efferent.api.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalSideStreamsTest {
  @Test
  void theStartAndAMembersStreamReadBackAndLeaveTheSignalAlone(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.xdf");
    try (Journal journal = new XdfJournals().create(file, Signal.samples(1000, 2))) {
      journal.event(Journal.Events.CLOCK, 0, "2026-03-01T09:00:07.012345Z 5121.004310");
      for (int i = 0; i < 1000; i++) {
        journal.sample(i, new float[] {i, -i});
        if (i % 10 == 0) {
          journal.member("signal", Signal.samples(100, 1), i + 2.5, new float[] {i / 10f});
        }
      }
    }
    Recording joined = new XdfFormat().openAll(file, Hints.parse(List.of())).get(0);
    assertThat(joined.tags()).containsEntry("started", "2026-03-01T09:00:07.012345Z");
    assertThat(joined.signal()).isEqualTo(Signal.samples(1000, 2));
    assertThat(joined.markers()).isEmpty();

    Recording own =
        new XdfFormat().openAll(file, Hints.parse(List.of("variable=source.signal"))).get(0);
    assertThat(own.signal()).isEqualTo(Signal.samples(100, 1));
    assertThat(own.startSeconds()).isCloseTo(0.0025, within(1e-9));
    try (Cursor cursor = own.read()) {
      for (int i = 0; i < 100; i++) {
        assertThat(cursor.next()).isTrue();
        assertThat(cursor.index()).isEqualTo(i);
        assertThat(cursor.sample()).containsExactly(i);
      }
    }
  }
}
