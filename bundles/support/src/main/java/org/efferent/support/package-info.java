/** What Efferent's own bundles share and plug-ins do not need: messages, files and sampling. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.support;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
