/** Decoders that train in seconds: linear discriminants, ridge regression, nearest neighbours. */
package org.efferent.decoder.classic;
