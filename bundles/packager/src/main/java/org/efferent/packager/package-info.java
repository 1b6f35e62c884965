/** The service that writes a folder which runs one profile by itself. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.packager;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
