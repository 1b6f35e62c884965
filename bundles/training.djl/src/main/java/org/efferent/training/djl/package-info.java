/** Gradient steps on DJL's PyTorch engine, and a class for each network that they can train. */
package org.efferent.training.djl;
