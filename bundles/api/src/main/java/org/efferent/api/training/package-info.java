/** Stages that learn from recordings, and what they are given and give back. */
@Export
@Version("1.1.0")
package org.efferent.api.training;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
