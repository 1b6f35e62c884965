package org.efferent.engine.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/** A profile as JSON in the OSGi Configurator's format. */
public final class ProfileFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final int VERSION = 1;
  private static final String VERSION_KEY = ":configurator:version";

  private static final Pattern NON_WESTERN = Pattern.compile("\\P{ASCII}{3}");

  private ProfileFile() {}

  /** The profile in a file, or a refusal that names the file. */
  public static Profile read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(in.readNBytes(MAX_BYTES + 1));
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s: cannot read it (%s); check the path", file, Messages.cause(unreadable));
    } catch (RefusedException refused) {
      throw refused.in(file.toString());
    }
  }

  /** The profile in some text, or a refusal. */
  public static Profile parse(byte[] text) {
    if (text.length > MAX_BYTES) {
      throw new RefusedException("it is over 1 MiB, too large for a profile; check the path");
    }
    Map<String, Object> json = isCodePage(text) ? fromCodePage(text) : Json.readObject(text);
    String version = String.valueOf(json.getOrDefault(VERSION_KEY, VERSION));
    if (!version.matches(VERSION + "(\\..*)?")) {
      throw new RefusedException(
          "its %s is %s, and this Efferent reads version %d; update Efferent",
          VERSION_KEY, Messages.quote(version), VERSION);
    }
    List<Entry> entries = new ArrayList<>();
    json.forEach(
        (pid, settings) -> {
          if (!pid.startsWith(":configurator:")) {
            entries.add(entry(pid, settings));
          }
        });
    return new Profile(entries);
  }

  /** Writes a profile by rename, or refuses. */
  public static void write(Profile profile, Path file) {
    try {
      DraftFile.write(file, format(profile));
    } catch (IOException unwritable) {
      throw Messages.unwritable(file, unwritable, "choose another path");
    }
  }

  /** A profile as text, an entry a line. */
  public static String format(Profile profile) {
    StringJoiner lines = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    lines.add(Json.write(VERSION_KEY) + ": \"" + VERSION + "\"");
    for (Entry entry : profile.entries()) {
      StringJoiner fields = new StringJoiner(", ", "{ ", " }").setEmptyValue("{}");
      entry.settings().forEach((k, value) -> fields.add(Json.write(k) + ": " + Json.write(value)));
      lines.add(Json.write(entry.pid()) + ": " + fields);
    }
    return lines.toString();
  }

  /** Whether text is neither UTF-8 nor, by its lack of zero bytes, UTF-16 or UTF-32. */
  private static boolean isCodePage(byte[] text) {
    String decoded = new String(text, UTF_8);
    return decoded.indexOf(0) < 0
        && !decoded.startsWith("\ufeff")
        && !Arrays.equals(decoded.getBytes(UTF_8), text);
  }

  /** Comments may be in any code page, but a setting must look Western so as not to be garbled. */
  private static Map<String, Object> fromCodePage(byte[] text) {
    Map<String, Object> json =
        Json.readObject(new String(text, Charset.forName("windows-1252")).getBytes(UTF_8));
    if (NON_WESTERN.matcher(Json.write(json)).find()) {
      throw new RefusedException(
          "a setting is in a code page that cannot be told; save the file as UTF-8");
    }
    return json;
  }

  private static Entry entry(String pid, Object json) {
    int tilde = pid.indexOf('~');
    if (tilde < 1) {
      throw new RefusedException(
          "%s is not TYPE~ID; write it like efferent.dsp.notch~mains", Messages.quote(pid));
    }
    if (!(json instanceof Map<?, ?> fields)) {
      throw new RefusedException("%s needs its settings between { and }", Messages.quote(pid));
    }
    Map<String, Object> settings = new LinkedHashMap<>();
    // The Configurator lets a key name its type, as in "size:int". The stage's own type decides.
    fields.forEach(
        (key, value) -> {
          if (!key.toString().startsWith(":configurator:")) {
            settings.put(key.toString().replaceFirst(":.*", ""), value);
          }
        });
    return new Entry(pid.substring(0, tilde), pid.substring(tilde + 1), settings);
  }
}
