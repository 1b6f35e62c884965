/** The running pipeline: its threads, swaps and counters, with no framework in sight. */
package org.efferent.engine.live;
