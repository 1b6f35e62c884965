/** Shows an evaluation, as tables and as one self-contained page. */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.lab.report;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
