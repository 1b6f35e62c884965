/** Causal filters and changes of rate. */
package org.efferent.dsp.filter;
