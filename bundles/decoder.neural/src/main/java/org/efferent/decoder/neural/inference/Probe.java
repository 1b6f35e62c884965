package org.efferent.decoder.neural.inference;

/** Finds out, once, whether the Vector API can be used. */
final class Probe {
  static final Kernels BEST = best();

  private Probe() {}

  private static Kernels best() {
    try {
      // By name, because that class is compiled apart and links only where the module is loaded.
      return Class.forName(Probe.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Kernels.scalar();
    }
  }
}
