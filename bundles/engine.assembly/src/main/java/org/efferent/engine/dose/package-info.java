/** The check of a stimulator's patterns against the wearer's doses. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.engine.dose;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
