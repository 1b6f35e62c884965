/** TCP connections as drivers and emulators see them: the same links as over a serial port. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.serial.tcp;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
