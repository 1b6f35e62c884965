/** Measures how long an adapter holds bytes back, and says how to shorten that. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.serial.latency;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
