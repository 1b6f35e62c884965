/** The convolutional decoder: its settings, its training recipe, and its model at work. */
package org.efferent.decoder.neural.cnn;
