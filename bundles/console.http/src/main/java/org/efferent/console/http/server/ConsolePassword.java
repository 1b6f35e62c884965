package org.efferent.console.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.console.Console;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The passwords of the two logins, each kept in a file that only its owner can read. */
public final class ConsolePassword {
  private static final String SCHEME = "Basic ";
  private static final int RANDOM_BYTES = 16;
  private static final int MIN_BYTES = 8;
  private static final int MAX_BYTES = 256;
  private static final Set<PosixFilePermission> OWNER_ONLY =
      Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);

  private final byte[] admin;
  private final byte[] wearer;

  private ConsolePassword(String admin, String wearer) {
    this.admin = (Console.USER + ":" + admin).getBytes(UTF_8);
    this.wearer = (Console.WEARER + ":" + wearer).getBytes(UTF_8);
  }

  /** The passwords of a home folder, generated if it has none. */
  public static ConsolePassword in(Path home) {
    String admin = kept(home, home.resolve(Console.PASSWORD_FILE));
    Path file = home.resolve(Console.WEARER_PASSWORD_FILE);
    try {
      if (!Files.exists(file)) {
        generate(home, file);
      }
    } catch (IOException readOnly) {
      // A home folder that ran without this login must still run. Nobody knows this password.
      return new ConsolePassword(admin, random());
    }
    String wearer = kept(home, file);
    if (wearer.equals(admin)) {
      throw new RefusedException(
          "%s holds the admin's password, so the wearer could log in as admin; delete it to get a"
              + " new one",
          file);
    }
    return new ConsolePassword(admin, wearer);
  }

  private static String kept(Path home, Path file) {
    try {
      if (!Files.exists(file)) {
        generate(home, file);
      }
      return read(file);
    } catch (IOException unusable) {
      throw new RefusedException(
          "%s: cannot keep the console's password there (%s); set EFFERENT_HOME to a folder of"
              + " your own",
          file, Messages.cause(unusable));
    }
  }

  /** Whom an Authorization header logs in. The time taken tells nothing of a password. */
  Optional<String> userOf(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Optional.empty();
    }
    try {
      byte[] given = Base64.getDecoder().decode(header.substring(SCHEME.length()).strip());
      if (MessageDigest.isEqual(given, admin)) {
        return Optional.of(Console.USER);
      }
      return MessageDigest.isEqual(given, wearer) ? Optional.of(Console.WEARER) : Optional.empty();
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  /** The Authorization header that logs in as admin. */
  public String header() {
    return SCHEME + Base64.getEncoder().encodeToString(admin);
  }

  private static String random() {
    byte[] random = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  private static void generate(Path home, Path file) throws IOException {
    if (!Files.isDirectory(home)) {
      Files.createDirectories(home);
    }
    Path draft = draft(file);
    try {
      Files.writeString(draft, random() + "\n");
      DraftFile.publishNew(draft, file);
    } catch (FileAlreadyExistsException beaten) {
      // Another process got there first, and its password serves both.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException("%s is not a file; remove it to get a new password", file);
    }
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (posix != null && !OWNER_ONLY.containsAll(posix.readAttributes().permissions())) {
      posix.setPermissions(OWNER_ONLY);
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    String saved = new String(bytes, UTF_8);
    String text = saved.replace("\uFEFF", "").strip();
    if (bytes.length > MAX_BYTES || !text.matches("[^\\p{Cntrl}\uFFFD]{" + MIN_BYTES + ",}")) {
      throw new RefusedException(
          "%s must hold one line of UTF-8, %d to %d bytes long; delete it to get a new password",
          file, MIN_BYTES, MAX_BYTES);
    }
    if (saved.contains("\uFEFF") || saved.contains("\r")) {
      try {
        rewrite(file.toRealPath(), text);
      } catch (IOException readOnly) {
        // The password still holds, and Efferent's own commands leave the marks out.
      }
    }
    return text;
  }

  /** A script would send what a Windows editor adds, and fail. */
  private static void rewrite(Path file, String text) throws IOException {
    Path draft = draft(file);
    try {
      Files.move(Files.writeString(draft, text + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A temporary file is its owner's alone from the start. */
  private static Path draft(Path file) throws IOException {
    return Files.createTempFile(file.resolveSibling(""), ".password-", ".part");
  }
}
