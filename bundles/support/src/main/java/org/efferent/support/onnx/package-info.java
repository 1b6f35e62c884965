/** What the decoder and the packager both need to know of an ONNX file. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.support.onnx;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
