/** JMH benchmarks of the inner loops, each beside a slower peer. */
package org.efferent.benchmarks;
