/** A live run from its start to its end: its set-up, its console and what it stores. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.runtime.live;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
