/** Compares the live decoder with its shadows against cues, and changes which is which. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.compare;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
