/** The way into the Deep Java Library, which finds its native code and keeps it offline. */
@org.osgi.annotation.versioning.Version("0.1.0")
package org.efferent.wrap.djl;
