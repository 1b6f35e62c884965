/** How the lab's results and reports lie on disk. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.stored;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
