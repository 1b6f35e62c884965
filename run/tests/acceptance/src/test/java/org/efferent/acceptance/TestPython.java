package org.efferent.acceptance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The Python that {@code run/test} installs, or else the one on the path. */
final class TestPython {
  static final String COMMAND = System.getenv().getOrDefault("EFFERENT_PYTHON", "python3");

  private TestPython() {}

  /** Makes it a command's {@code python3}, with the client as if it were installed. */
  static void putIn(Map<String, String> environment) {
    Path folder = Path.of(COMMAND).getParent();
    if (folder != null) {
      environment.put("PATH", folder + File.pathSeparator + environment.get("PATH"));
    }
    environment.put("PYTHONPATH", System.getProperty("efferent.checkout") + "/run/python/src");
    environment.put("PYTHONDONTWRITEBYTECODE", "1");
  }

  /** Skips the test if a module is missing, except in CI. */
  static void assumeItHas(String module) throws IOException {
    String find = "import importlib.util as u; exit(not u.find_spec('" + module + "'))";
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || new ProcessBuilder(COMMAND, "-c", find).start().onExit().join().exitValue() == 0,
        COMMAND + " has no " + module);
  }
}
