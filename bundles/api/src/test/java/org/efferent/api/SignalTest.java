package org.efferent.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SignalTest {

  @Test
  void windowsFeaturesSequencesAndImagesShareOneLayout() {
    Signal windows = Signal.samples(5000, 16).windows(500, 100);
    Signal sequence = windows.features(14).windows(50, 1);

    assertThat(windows).hasToString("window 500 x 16 at 50 Hz");
    assertThat(windows.rowRateHz()).isEqualTo(5000);
    assertThat(sequence.width()).isEqualTo(224 * 50);
    assertThat(sequence.rows()).isEqualTo(50);
    assertThat(windows.features(5, 5)).hasToString("features 5 x 5 x 16 at 50 Hz");
  }

  @Test
  void aHugeFrameIsRefused() {
    assertThatThrownBy(() -> Signal.samples(1000, 64).windows(Integer.MAX_VALUE, 1))
        .hasMessageContaining("beyond the limit");
  }

  @Test
  void aCommandsLayoutCanBeReadFromItsSignal() {
    CommandLayout layout = new CommandLayout(List.of("thumb", "index"), List.of("open", "speed:x"));

    assertThat(CommandLayout.of(layout.signal(20))).isEqualTo(layout);
    assertThat(layout.graspIn(new float[] {1, 1, 1, 1, 0, 1})).isEqualTo("speed:x");
    assertThat(layout.graspIn(new float[] {1, 1, 1, 1, 0, 0})).isEmpty();
  }

  @Test
  void aRefusalIsOneLineWhateverItQuotes() {
    assertThat(new RefusedException("bad %s", "a\r\nb\u001b").in("here"))
        .hasMessage("here: bad a b ");
  }
}
