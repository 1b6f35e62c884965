/** Brings other programs' recordings into the library, and trains from the library's files. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.importing;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
