/** A linear discriminant and a small network that decide together. */
package org.efferent.decoder.classic.hybrid;
