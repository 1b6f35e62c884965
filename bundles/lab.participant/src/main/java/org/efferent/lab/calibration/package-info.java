/** Guided calibration: cueing a participant, judging repetitions, training and going live. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.calibration;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
