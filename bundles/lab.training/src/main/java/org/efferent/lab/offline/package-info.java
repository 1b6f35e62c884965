/** Runs a profile's stages over recordings, to check, train and decode. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.offline;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
