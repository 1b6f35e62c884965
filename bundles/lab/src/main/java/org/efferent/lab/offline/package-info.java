/** Runs a profile's stages over recordings, to check, train and decode. */
package org.efferent.lab.offline;
