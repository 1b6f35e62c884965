/** Profiles: the set-up of a pipeline as values, and as files. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.engine.profile;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
