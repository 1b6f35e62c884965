/** Runs trained networks with no native library, and allocates nothing once they are open. */
package org.efferent.decoder.neural.inference;
