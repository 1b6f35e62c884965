/** Forests of randomised trees, grown by Tribuo. */
package org.efferent.decoder.classic.forest;
