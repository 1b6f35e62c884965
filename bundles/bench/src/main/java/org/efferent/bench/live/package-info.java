/** The live pipeline under measurement, and the service that runs all the benchmarks. */
package org.efferent.bench.live;
