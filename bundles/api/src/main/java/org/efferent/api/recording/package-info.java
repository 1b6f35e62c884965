/** Recordings, and the services that read and write their files. */
@Export
@Version("1.2.0")
package org.efferent.api.recording;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
