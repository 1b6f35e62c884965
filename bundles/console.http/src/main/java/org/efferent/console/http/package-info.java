/**
 * What a bundle needs to add to the HTTP API: it registers a {@link RouteGroup} service. It adds a
 * page with a servlet or resources on the HTTP whiteboard. The guard is in front of both.
 */
@Export(attribute = "x-internal:=true")
@Version("0.2.0")
package org.efferent.console.http;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
