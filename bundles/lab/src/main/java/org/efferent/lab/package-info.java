/** Work on recordings: checking a profile, training a model, decoding and evaluating. */
@Export(attribute = "x-internal:=true")
@Version("0.3.0")
package org.efferent.lab;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
