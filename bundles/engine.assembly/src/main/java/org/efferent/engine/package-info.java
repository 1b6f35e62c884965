/** What the front ends see of the running pipeline. */
@Export(attribute = "x-internal:=true")
@Version("0.3.0")
package org.efferent.engine;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
