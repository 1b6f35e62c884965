package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writes that fail part of the way. A limit on the size of files stands in for the full disk. */
class FullDiskTest {
  private static final String LIMITED =
      """
      #!/usr/bin/env bash
      ulimit -f 2
      exec "$UNLIMITED" "$@"
      """;
  private static final String EVALUATE =
      "evaluate emg --data take.csv --folds 2 --set pipeline.decoder=lda --out out";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "convert take.csv out/take.edf, out/take.edf",
    "package emg --out out/arm, out/arm",
    EVALUATE + ", out/evaluation.json",
    EVALUATE + " --grid window.length.ms=100;200, out/cells"
  })
  void theMessageNamesTheOutputAndTheFixAndNoPartIsLeft(String command, String output)
      throws IOException {
    Takes.write(folder.resolve("take.csv"), 3, 12, 1);
    Files.setPosixFilePermissions(
        Files.writeString(folder.resolve("efferent"), LIMITED),
        PosixFilePermissions.fromString("rwx------"));
    try (User user = new User(folder)) {
      user.with("UNLIMITED", User.DISTRIBUTION.resolve("efferent").toString()).from(folder);
      Launch launch = user.start((Object[]) command.split(" "));

      assertThat(launch.exitStatus()).as(launch::err).isOne();
      assertThat(launch.err())
          .contains("efferent: " + output + ": cannot write it (", "free some space")
          .doesNotContain("Exception");
    }
    try (Stream<Path> left = Files.walk(folder.resolve("out"))) {
      assertThat(left).allMatch(Files::isDirectory);
    }
  }
}
