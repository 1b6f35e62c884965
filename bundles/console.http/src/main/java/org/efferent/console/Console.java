package org.efferent.console;

import java.net.URI;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The service that serves the HTTP API and the Web Console. Nothing listens until it is opened. */
@ProviderType
public interface Console {

  /** The name to log in with. */
  String USER = "admin";

  /** The file in the home folder that holds the password, on one line. */
  String PASSWORD_FILE = "password";

  /** The name of the login that reaches the wearer's page and nothing else. */
  String WEARER = "wearer";

  /** The file in the home folder that holds that login's password. */
  String WEARER_PASSWORD_FILE = "wearer-password";

  /**
   * Listens on loopback, and returns once the API and the Web Console answer. A busy port or an
   * unusable password file is a {@code RefusedException}.
   *
   * @param port the TCP port, or 0 for any that is free
   * @param home where the password is kept; it is made if there is none
   * @return the address, such as {@code http://127.0.0.1:8080/}
   */
  URI open(int port, Path home);

  /** Refuses now what {@link #listen} would: an unusable certificate, address or port. */
  void check(Reach reach);

  /**
   * Serves the open console to other computers as well, over TLS.
   *
   * @return an address that the certificate is for, such as {@code https://hand.local:8443/}
   */
  URI listen(Reach reach);
}
