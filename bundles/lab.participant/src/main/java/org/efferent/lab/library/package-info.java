/** What the home folder holds for each participant, and where each model came from. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.lab.library;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
