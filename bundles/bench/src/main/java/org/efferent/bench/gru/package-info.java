/** One GRU network in each runtime, and the paced race between them. */
package org.efferent.bench.gru;
