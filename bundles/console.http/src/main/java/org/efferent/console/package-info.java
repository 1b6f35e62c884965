/** What the command line sees of the HTTP front end. */
@Export(attribute = "x-internal:=true")
@Version("0.3.0")
package org.efferent.console;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
