/** Compares the exported packages with those of the last release. */
package org.efferent.compatibility;
