package org.efferent.lsl;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Loads liblsl when it is first needed, so that all else works without it. */
final class LiblslLoader {
  private static final String VARIABLE = "EFFERENT_LIBLSL";
  private static final String OFF = "none";
  private static final String INSTALL =
      "install it (conda install -c conda-forge liblsl) and set " + VARIABLE + " to its file";
  private static final List<String> IN_CONDA =
      List.of("lib/liblsl.so", "lib/liblsl.dylib", "Library/bin/lsl.dll");
  private static final List<String> IN_HOMEBREW =
      List.of(
          "/opt/homebrew/Frameworks/lsl.framework/lsl", "/usr/local/Frameworks/lsl.framework/lsl");

  private static @Nullable Liblsl loaded;

  private LiblslLoader() {}

  /** The library, or a refusal that says how to get it. */
  static synchronized Liblsl library() {
    if (loaded == null) {
      loaded = load(System.getenv());
    }
    return loaded;
  }

  static Liblsl load(Map<String, String> environment) {
    String file = find(environment);
    FunctionMapper names =
        (library, method) ->
            "lsl_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    try {
      return Native.load(
          file,
          Liblsl.class,
          Map.of(Library.OPTION_FUNCTION_MAPPER, names, Library.OPTION_STRING_ENCODING, "UTF-8"));
    } catch (LinkageError unloaded) {
      throw refusal(file, String.valueOf(unloaded.getMessage()));
    }
  }

  private static String find(Map<String, String> environment) {
    String given = environment.getOrDefault(VARIABLE, "");
    if (given.equals(OFF)) {
      throw new RefusedException(
          "Lab Streaming Layer is switched off; set %s to liblsl's file", VARIABLE);
    }
    if (!given.isEmpty()) {
      if (!new File(given).isFile()) {
        throw new RefusedException("there is no liblsl at %s; %s", Messages.quote(given), INSTALL);
      }
      return new File(given).getAbsolutePath();
    }
    return Stream.concat(
            Stream.ofNullable(environment.get("CONDA_PREFIX"))
                .flatMap(prefix -> IN_CONDA.stream().map(file -> new File(prefix, file))),
            IN_HOMEBREW.stream().map(File::new))
        .filter(File::isFile)
        .map(File::getAbsolutePath)
        .findFirst()
        .orElse("lsl");
  }

  private static RefusedException refusal(String file, String cause) {
    if (cause.contains("CXXABI") || cause.contains("GLIBCXX")) {
      return new RefusedException(
          "liblsl needs a newer C++ library than Java has loaded; set %s to %s, which also brings"
              + " in the libraries beside it",
          VARIABLE, file);
    }
    return new File(file).isAbsolute()
        ? new RefusedException(
            "%s is no liblsl that this computer can load; %s", Messages.quote(file), INSTALL)
        : new RefusedException("Lab Streaming Layer needs liblsl; %s", INSTALL);
  }
}
