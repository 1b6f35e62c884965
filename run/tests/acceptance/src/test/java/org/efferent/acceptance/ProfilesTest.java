package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfilesTest {
  @TempDir Path folder;

  @Test
  void everyShippedProfilePassesItsCheckWithNoModel() {
    try (User user = new User(folder)) {
      List<String> names = user.run("profiles").lines().map(line -> line.split(" ")[0]).toList();
      assertThat(names).contains("emg", "imu-lstm-fes");
      names.forEach(name -> assertThat(user.run("check", name)).contains("source", "actuator"));
    }
  }
}
