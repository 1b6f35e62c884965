/** The multilayer perceptron, trained by back-propagation. */
package org.efferent.decoder.neural.mlp;
