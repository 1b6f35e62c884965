/** Who the participant is, and whose signal and model are in use. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.sitting;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
