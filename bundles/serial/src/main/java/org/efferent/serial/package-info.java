/** Serial ports as drivers and emulators see them. */
@Export
@Version("1.1.0")
package org.efferent.serial;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
