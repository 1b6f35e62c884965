/** Tests of control with the participant in the loop: the Motion Test, TAC and Fitts' law. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.online;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
