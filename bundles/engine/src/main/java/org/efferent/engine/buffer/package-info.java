/** Buffers that pass samples and frames between threads, with no lock and no allocation. */
package org.efferent.engine.buffer;
