/** A perceptron with one hidden layer, trained by a genetic algorithm or by back-propagation. */
package org.efferent.decoder.neural.genetic;
