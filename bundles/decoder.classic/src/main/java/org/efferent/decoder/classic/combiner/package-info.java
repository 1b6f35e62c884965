/** Decoders that are made of other decoders of the profile. */
package org.efferent.decoder.classic.combiner;
