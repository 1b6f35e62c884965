/** The parts of training that any network needs: scaling, validation and the learning rate. */
package org.efferent.decoder.neural.recipe;
