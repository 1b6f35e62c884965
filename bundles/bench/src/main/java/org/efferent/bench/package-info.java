/** The benchmarks as a service, and their results. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.bench;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
