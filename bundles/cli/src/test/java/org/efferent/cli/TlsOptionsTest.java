package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.efferent.console.Reach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class TlsOptionsTest {
  @Test
  void otherComputersNeedBothAnAddressAndTls() {
    assertThat(reach()).isEmpty();
    assertThat(reach("--listen", "127.0.0.2", "--tls", "a.p12"))
        .contains(new Reach("127.0.0.2", 8443, Path.of("a.p12"), null, null));
    assertThatThrownBy(() -> reach("--listen", "127.0.0.2"))
        .hasMessageContainingAll("needs TLS", "openssl req");
    assertThatThrownBy(() -> reach("--tls", "a.p12")).hasMessageContaining("add --listen");
  }

  private static Optional<Reach> reach(String... arguments) {
    return CommandLine.populateCommand(new TlsOptions(), arguments).reach();
  }
}
