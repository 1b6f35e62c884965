/** The standardisation of features and targets that the decoders share. */
package org.efferent.decoder.classic.scaling;
