/** Scores a trained model on recordings that it was not trained on. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.scoring;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
