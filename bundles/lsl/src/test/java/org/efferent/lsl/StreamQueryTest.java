package org.efferent.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamQueryTest {
  private final List<StreamHeader> streams =
      List.of(
          new StreamHeader("band", "EMG", "room1", 8, 200, false),
          new StreamHeader("band", "emg", "room2", 8, 200, false),
          new StreamHeader("prompts", "Markers", "room1", 1, 0, true));

  @Test
  void neverGuessesBetweenTwoParticipantsStreams() throws IOException {
    assertThatThrownBy(() -> new StreamQuery("", "EMG", "").pick(streams))
        .hasMessageContainingAll("room1", "room2", "set name or host");
    assertThat(new StreamQuery("band", "", "room2").pick(streams)).isOne();
  }

  @Test
  void aMissingStreamIsToldWithThoseThatAreThere() {
    assertThatThrownBy(() -> new StreamQuery("bnad", "", "").pick(streams))
        .hasMessageContainingAll("bnad", "band", "prompts");
  }
}
