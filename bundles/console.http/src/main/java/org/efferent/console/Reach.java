package org.efferent.console;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where, and under which certificate, other computers reach the console. It holds no secret.
 *
 * @param address one of this computer's addresses, or the wildcard for all
 * @param port the TCP port, or 0 for any that is free
 * @param store a PKCS#12 store, or a PEM file of certificates
 * @param key the PEM private key, unless the store holds it
 * @param passwordFile holds a PKCS#12 store's password; without it, {@link #PASSWORD_VARIABLE} does
 */
public record Reach(
    String address, int port, Path store, @Nullable Path key, @Nullable Path passwordFile) {

  /** The environment variable that may hold the store's password. */
  public static final String PASSWORD_VARIABLE = "EFFERENT_TLS_PASSWORD";

  /** A command that makes a certificate and its key in one file. */
  public static final String RECIPE =
      "openssl req -x509 -newkey rsa:3072 -nodes -days 825 -subj /CN=efferent"
          + " -addext subjectAltName=DNS:NAME,IP:ADDRESS -keyout tls.pem -out tls.pem";
}
