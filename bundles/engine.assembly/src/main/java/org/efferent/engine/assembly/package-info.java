/** Turns a profile and a model into checked stages, the same way for training and live use. */
@Export(attribute = "x-internal:=true")
@Version("0.3.0")
package org.efferent.engine.assembly;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
