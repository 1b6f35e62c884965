package org.efferent.console.http.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsolePasswordTest {
  private @TempDir Path home;

  @Test
  void severalStartingAtOnceShareOnePassword() throws Exception {
    Path fresh = home.resolve("new");
    CyclicBarrier together = new CyclicBarrier(8);
    Callable<String> start =
        () -> {
          together.await();
          return ConsolePassword.in(fresh).header();
        };
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Set<String> headers = new HashSet<>();
    for (Future<String> header : threads.invokeAll(Collections.nCopies(8, start))) {
      headers.add(header.get());
    }
    threads.shutdown();
    assertThat(headers).containsExactly(ConsolePassword.in(fresh).header());
    assertThat(headers).doesNotContain(ConsolePassword.in(home).header());
    assertThat(fresh.toFile().list()).containsExactlyInAnyOrder("password", "wearer-password");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyItsOwnerCanReadIt() throws IOException {
    Path file = home.resolve("password");
    ConsolePassword.in(home);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    ConsolePassword.in(home);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @ValueSource(strings = {"open sesame", "open sesame\r\n", "\uFEFFopen sesame\n"})
  void usersOwnPasswordIsKept(String text) throws IOException {
    Files.writeString(home.resolve("password"), text);
    assertThat(ConsolePassword.in(home).userOf("basic YWRtaW46b3BlbiBzZXNhbWU=")).contains("admin");
    // A script or `efferent stop` sends the file's line as it stands.
    assertThat(Files.readString(home.resolve("password"))).isIn("open sesame", "open sesame\n");
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("password", "wearer-password");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n", "admin\n", "two lines\nof text\n"})
  void emptyShortOrBrokenPasswordIsRefused(String text) throws IOException {
    Files.writeString(home.resolve("password"), text);
    assertThatThrownBy(() -> ConsolePassword.in(home))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("delete it");
  }
}
