/** Changes the running pipeline for a person: stages, profiles, replays and undo. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.lab.editing;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
