package org.efferent.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.console.Reach;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that open the console to other computers. No erased signature here may name a type of
 * the console's, or picocli would load the console for every command.
 */
final class TlsOptions {
  private static final int USUAL_PORT = 8443;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "Also serve the console to other computers, on this address. Needs --tls.")
  @Nullable String address;

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description = "The certificate for --listen: a PKCS#12 store or a PEM file.")
  @Nullable Path store;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The PEM private key, if it has a file of its own.")
  @Nullable Path key;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description = "Holds the store's password. Default: " + Reach.PASSWORD_VARIABLE + " does.")
  @Nullable Path passwordFile;

  @Option(
      names = "--tls-port",
      paramLabel = "N",
      description = "The port for --listen; 0 is any free one. Default: " + USUAL_PORT + ".")
  @Nullable Integer port;

  /** How other computers are to reach the console, if at all. */
  Optional<Reach> reach() {
    if (address == null || address.isBlank()) {
      if (Stream.of(address, store, key, passwordFile, port).anyMatch(Objects::nonNull)) {
        throw new RefusedException(
            "there is no address to serve TLS on; add --listen ADDRESS, or leave out the --tls"
                + " options");
      }
      return Optional.empty();
    }
    if (store == null) {
      throw new RefusedException(
          "--listen needs TLS, or the password would cross the network in the clear; add --tls"
              + " tls.pem, made with this computer's NAME and ADDRESS by: %s",
          Reach.RECIPE);
    }
    int tlsPort = Objects.requireNonNullElse(port, USUAL_PORT);
    return Optional.of(new Reach(address, tlsPort, store, key, passwordFile));
  }
}
