/** Writes NumPy's files, for recordings and features alike. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.support.numpy;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
