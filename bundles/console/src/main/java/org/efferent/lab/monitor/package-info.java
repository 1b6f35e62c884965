/** What pages see of the live pipeline: signals, spectra, electrodes and outputs. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.monitor;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
