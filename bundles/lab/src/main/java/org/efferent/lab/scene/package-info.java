/** What an online test shows, for a simulated participant to see. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.scene;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
