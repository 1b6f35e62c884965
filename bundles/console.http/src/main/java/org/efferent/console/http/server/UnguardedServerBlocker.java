package org.efferent.console.http.server;

import java.util.Dictionary;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.ConfigurationPlugin;
import org.osgi.service.component.annotations.Component;

/** Keeps any configuration of Felix's HTTP service from starting a server with no guard. */
@Component(property = ConfigurationPlugin.CM_TARGET + "=" + UnguardedServerBlocker.PID)
public final class UnguardedServerBlocker implements ConfigurationPlugin {

  /** The PID, and factory PID, of Felix's HTTP service. */
  static final String PID = "org.apache.felix.http";

  @Override
  public void modifyConfiguration(ServiceReference<?> target, Dictionary<String, Object> settings) {
    settings.put("org.apache.felix.http.enable", false);
    settings.put("org.apache.felix.https.enable", false);
  }
}
