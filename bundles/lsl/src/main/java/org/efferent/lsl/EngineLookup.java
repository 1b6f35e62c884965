package org.efferent.lsl;

import java.io.IOException;
import org.efferent.engine.Engine;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Finds the engine when a device opens. A declared reference would be circular. */
record EngineLookup(BundleContext context) {
  Engine engine() throws IOException {
    ServiceReference<Engine> reference = context.getServiceReference(Engine.class);
    Engine engine = reference == null ? null : context.getService(reference);
    if (engine == null) {
      throw new IOException("the engine is not running; start its bundle");
    }
    return engine;
  }
}
