/** The soak benchmark, which runs as a bundle beside the distribution's. */
package org.efferent.soak;
