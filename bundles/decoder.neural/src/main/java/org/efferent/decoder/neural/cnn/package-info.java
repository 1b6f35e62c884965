/** The convolutional decoder: its settings, and how it sees a frame as an image. */
package org.efferent.decoder.neural.cnn;
