/** Choosing a participant, and renaming, merging, removing and exporting their files. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.participants;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
