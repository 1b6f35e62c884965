/** The event log, as the front ends write and read it. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.runtime;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
