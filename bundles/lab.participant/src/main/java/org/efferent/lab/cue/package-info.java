/** The giving of cues that calibration, comparison and online tests share. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.cue;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
