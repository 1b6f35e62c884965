/** The two ends of a pipeline: sources of samples, and actuators that follow commands. */
@Export
@Version("1.2.0")
package org.efferent.api.device;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
