/** Recordings, and the services that read them from files. */
@Export
@Version("1.0.0")
package org.efferent.api.recording;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
