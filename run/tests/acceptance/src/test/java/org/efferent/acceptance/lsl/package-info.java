/** Programs that use the real liblsl, in a network namespace that has only loopback. */
package org.efferent.acceptance.lsl;
