package org.efferent.launcher;

/**
 * Adds the Vector API to the running JVM. {@code --add-modules} does the same, but then every
 * command starts more slowly and with a warning on standard error that no option silences.
 */
final class VectorModule {
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Whether the module is now there. Without it, stages use their scalar code. */
  static boolean load() {
    try {
      // This is how the JDK loads its own management agent. The jar's manifest gives access to it.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException absent) {
      return ModuleLayer.boot().findModule(NAME).isPresent();
    }
  }
}
