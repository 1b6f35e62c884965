package org.efferent.wrap.djl;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Switches off DJL's downloads and telemetry, before any bundle can load one of its classes. */
public final class OfflineActivator implements BundleActivator {
  @Override
  public void start(BundleContext context) {
    Djl.stayOffline();
  }

  @Override
  public void stop(BundleContext context) {}
}
