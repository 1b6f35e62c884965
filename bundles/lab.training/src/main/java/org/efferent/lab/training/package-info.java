/** Training beside a live pipeline, in a process of its own. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.training;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
