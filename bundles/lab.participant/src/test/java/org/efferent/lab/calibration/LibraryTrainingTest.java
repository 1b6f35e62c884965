package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import org.efferent.lab.importing.LibraryTraining;
import org.efferent.lab.importing.LibraryTraining.TrainingState;
import org.efferent.lab.offline.RecordingLab;
import org.efferent.lab.sitting.Sitting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;

/** It stands here to use the scripted participant's recordings. */
class LibraryTrainingTest extends CalibrationFixture {
  private final LibraryTraining training;

  LibraryTrainingTest(@TempDir Path home) {
    super(home);
    Runnable stopWatching = () -> {};
    training =
        new LibraryTraining(
            person,
            CalibrationStages::types,
            shelf,
            new RecordingLab(CalibrationStages::types),
            standIn,
            stub(Sitting.class, (self, method, given) -> stopWatching),
            stub(
                BundleContext.class,
                (self, method, given) ->
                    given[0].equals("efferent.home") ? home.toString() : null));
  }

  @Test
  @Timeout(120)
  void trainsFromAFileAndOverwritesNoModel() throws InterruptedException {
    start("day", "", 2, "", "fist", "thumb");
    play(20_000);
    Path recording = folder.resolve(train().recordings().get(0));

    TrainingState end = trainFrom(recording);
    assertThat(end.problem()).isEmpty();
    assertThat(end.text()).contains("fist", "thumb");
    assertThat(folder.resolve(end.model())).isNotEmptyFile().hasFileName("day 2.model");

    assertThat(trainFrom(folder.resolve("gone.xdf")).problem()).isNotEmpty();
    assertThat(folder.resolve("gone.model")).doesNotExist();
  }

  private TrainingState trainFrom(Path recording) throws InterruptedException {
    training.start("ann", List.of(recording));
    while (training.state().running()) {
      Thread.sleep(5);
    }
    return training.state();
  }

  private static <T> T stub(Class<T> type, InvocationHandler answers) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
  }
}
