package org.efferent.console.http.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.efferent.api.RefusedException;
import org.efferent.console.Reach;
import org.efferent.support.Messages;

/**
 * A certificate that is valid, ready to serve with.
 *
 * @param names its host names and addresses, as a URL writes them
 */
record ServerCertificate(SSLContext context, List<String> names) {
  private static final int DNS_NAME = 2;
  private static final int IP_ADDRESS = 7;

  static ServerCertificate of(Reach reach, Instant now) {
    PrivateKeyEntry entry = KeyStoreReader.read(reach);
    X509Certificate certificate = (X509Certificate) entry.getCertificate();
    Instant from = certificate.getNotBefore().toInstant();
    Instant until = certificate.getNotAfter().toInstant();
    if (now.isAfter(until)) {
      throw new RefusedException(
          "%s: the certificate expired at %s; renew it, or make one with: %s",
          reach.store(), until, Reach.RECIPE);
    }
    if (now.isBefore(from)) {
      throw new RefusedException(
          "%s: the certificate is not valid until %s; check this computer's clock",
          reach.store(), from);
    }
    try {
      List<String> names = names(certificate);
      if (names.isEmpty()) {
        throw new RefusedException(
            "%s: the certificate has no subjectAltName, so it names no host; make one with: %s",
            reach.store(), Reach.RECIPE);
      }
      return new ServerCertificate(context(entry), names);
    } catch (IOException | GeneralSecurityException unusable) {
      throw new RefusedException(
          "%s: Java cannot serve with it (%s); make a certificate with: %s",
          reach.store(), Messages.cause(unusable), Reach.RECIPE);
    }
  }

  /** Whether the certificate is for a host. A wildcard stands for one label. */
  boolean covers(String host) {
    String name = canonical(host);
    return names.contains(name) || names.contains(name.replaceFirst("^[a-z0-9-]+\\.", "*."));
  }

  /** A host to show the user: the one listened on if the certificate has it, or else its first. */
  String hostFor(String address) {
    return covers(address) ? canonical(address) : names.get(0).replace("*", "host");
  }

  private static List<String> names(X509Certificate certificate)
      throws CertificateParsingException {
    return Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())
        .stream()
        .filter(name -> name.get(0).equals(DNS_NAME) || name.get(0).equals(IP_ADDRESS))
        .map(name -> canonical(String.valueOf(name.get(1))))
        .toList();
  }

  /** An IPv6 address has many spellings. */
  @SuppressWarnings("AddressSelection") // In brackets it is an address, and is never looked up.
  private static String canonical(String host) {
    if (!host.contains(":")) {
      return host.toLowerCase(Locale.ROOT);
    }
    try {
      String literal = host.startsWith("[") ? host : "[" + host + "]";
      return "[" + InetAddress.getByName(literal).getHostAddress() + "]";
    } catch (UnknownHostException malformed) {
      return host;
    }
  }

  private static SSLContext context(PrivateKeyEntry entry)
      throws IOException, GeneralSecurityException {
    char[] none = {};
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, none);
    store.setKeyEntry("console", entry.getPrivateKey(), none, entry.getCertificateChain());
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, none);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), new TrustManager[0], null);
    return context;
  }
}
