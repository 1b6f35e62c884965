/** The GRU decoder: its settings, its training recipe, and its models at work. */
package org.efferent.decoder.neural.gru;
