/** Decoders that compare a whole gesture, of any length, with examples by warping time. */
package org.efferent.decoder.gesture;
