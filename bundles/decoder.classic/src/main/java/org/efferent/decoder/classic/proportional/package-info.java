/** Decoders whose outputs grow with effort: several signed axes at once, and two muscle sites. */
package org.efferent.decoder.classic.proportional;
