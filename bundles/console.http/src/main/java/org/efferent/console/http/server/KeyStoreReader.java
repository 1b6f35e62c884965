package org.efferent.console.http.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.console.Reach;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Reads a private key and its certificates from PKCS#12 or PEM files. */
final class KeyStoreReader {
  private static final int MAX_BYTES = 1 << 20;
  private static final byte DER_SEQUENCE = 0x30;

  private KeyStoreReader() {}

  static PrivateKeyEntry read(Reach reach) {
    byte[] bytes = bytes(reach.store());
    String text = text(bytes);
    try {
      return text.contains("-----BEGIN ") ? pem(reach, text) : pkcs12(reach, bytes);
    } catch (IOException | GeneralSecurityException | IllegalArgumentException unreadable) {
      if (unreadable.getCause() instanceof UnrecoverableKeyException) {
        throw new RefusedException(
            "%s: its password is missing or wrong; give it with --tls-password-file, or in %s",
            reach.store(), Reach.PASSWORD_VARIABLE);
      }
      throw new RefusedException(
          "%s is damaged, or neither PKCS#12 nor PEM; make a certificate with: %s",
          reach.store(), Reach.RECIPE);
    }
  }

  private static PrivateKeyEntry pkcs12(Reach reach, byte[] bytes)
      throws IOException, GeneralSecurityException {
    if (reach.key() != null && bytes.length > 0 && bytes[0] == DER_SEQUENCE) {
      throw new RefusedException(
          "%s is not PEM, so --tls-key cannot go with it; leave that out", reach.store());
    }
    char[] password = password(reach.passwordFile()).toCharArray();
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(new ByteArrayInputStream(bytes), password);
    for (String alias : Collections.list(store.aliases())) {
      if (store.entryInstanceOf(alias, PrivateKeyEntry.class)) {
        return (PrivateKeyEntry) store.getEntry(alias, new KeyStore.PasswordProtection(password));
      }
    }
    throw new RefusedException(
        "%s holds no private key; export the certificate again with its key", reach.store());
  }

  private static PrivateKeyEntry pem(Reach reach, String text) throws GeneralSecurityException {
    List<Certificate> chain = new ArrayList<>();
    for (byte[] block : blocks(text, "CERTIFICATE")) {
      chain.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(block)));
    }
    if (chain.isEmpty()) {
      throw new RefusedException(
          "%s holds no certificate; give --tls the certificate, and --tls-key its key",
          reach.store());
    }
    Path file = Objects.requireNonNullElse(reach.key(), reach.store());
    try {
      PrivateKey key =
          KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
              .generatePrivate(keyIn(file));
      requirePair(key, chain.get(0));
      return new PrivateKeyEntry(key, chain.toArray(Certificate[]::new));
    } catch (GeneralSecurityException | IllegalArgumentException foreign) {
      throw new RefusedException(
          "the key in %s is not that of the first certificate in %s; give the pair that was made"
              + " together",
          file, reach.store());
    }
  }

  private static PKCS8EncodedKeySpec keyIn(Path file) {
    String text = text(bytes(file));
    List<byte[]> keys = blocks(text, "PRIVATE KEY");
    if (!keys.isEmpty()) {
      return new PKCS8EncodedKeySpec(keys.get(0));
    }
    if (text.contains("PRIVATE KEY-----")) {
      throw new RefusedException(
          "%s: the key is encrypted, cut short or not PKCS#8; give --tls-key the result of: openssl"
              + " pkey -in \"%s\" -out key.pem",
          file, file);
    }
    throw new RefusedException("%s holds no private key; name its PEM file with --tls-key", file);
  }

  /** Otherwise a mismatch would show only as a failed handshake on the other computer. */
  private static void requirePair(PrivateKey key, Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "EC" -> "SHA256withECDSA";
              case "EdDSA" -> "EdDSA";
              default -> "SHA256withRSA";
            });
    signature.initSign(key);
    signature.update(certificate.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    signature.update(certificate.getEncoded());
    if (!signature.verify(signed)) {
      throw new InvalidKeySpecException();
    }
  }

  private static List<byte[]> blocks(String text, String label) {
    return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
        .matcher(text)
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1).getBytes(ISO_8859_1)))
        .toList();
  }

  private static String password(@Nullable Path file) {
    return file == null
        ? System.getenv().getOrDefault(Reach.PASSWORD_VARIABLE, "")
        : text(bytes(file)).lines().findFirst().orElse("");
  }

  /** PowerShell writes UTF-16, and Notepad may add a byte-order mark. */
  private static String text(byte[] bytes) {
    boolean wide = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
    return new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
  }

  private static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new RefusedException(
            "%s is over 1 MiB, which no certificate, key or password is; check its name", file);
      }
      return bytes;
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s: cannot read it (%s); check its name and permissions",
          file, Messages.cause(unreadable));
    }
  }
}
