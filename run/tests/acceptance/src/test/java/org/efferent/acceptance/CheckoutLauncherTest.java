package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.efferent.acceptance.fixtures.Launch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckoutLauncherTest {
  @TempDir Path checkout;

  @Test
  void aDiskWithoutSymbolicLinksIsRefused() throws IOException {
    for (String folder : List.of("cnf", "bundles", "run/app", "tools")) {
      Files.createDirectories(checkout.resolve(folder));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(checkout.resolve("bnd.bnd"));
    Path script = checkout.resolve("run/efferent");
    Files.copy(Path.of(System.getProperty("efferent.checkout"), "run/efferent"), script);
    Path ln = checkout.resolve("tools/ln");
    Files.writeString(ln, "#!/bin/sh\necho 'Operation not supported' >&2\nexit 1\n");
    assertThat(ln.toFile().setExecutable(true)).isTrue();
    ProcessBuilder command = new ProcessBuilder("bash", script.toString(), "--version");
    command.environment().merge("PATH", ln.getParent().toString(), (old, own) -> own + ":" + old);

    Launch launch = new Launch(command, checkout, checkout);

    assertThat(launch.exitStatus()).isOne();
    assertThat(launch.err()).contains("cannot make the link", "Operation not supported");
  }
}
