/** Finds flat, railed and loose electrodes, the same way live and offline. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.engine.electrodes;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
