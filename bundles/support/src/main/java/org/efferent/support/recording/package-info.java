/** Base classes for the bundles that make or wrap recordings. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.support.recording;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
