/** One GRU network in each runtime, and the paced comparison between them. */
package org.efferent.bench.gru;
