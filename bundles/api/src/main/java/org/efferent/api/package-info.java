/** Signals, the stages that process them, and the settings that configure a stage. */
@Export
@Version("1.1.0")
package org.efferent.api;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
