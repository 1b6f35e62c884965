/** JSON as maps, lists and plain values, for profiles, models and the HTTP API. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.engine.json;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
