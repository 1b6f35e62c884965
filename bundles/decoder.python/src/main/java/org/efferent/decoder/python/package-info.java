/** The decoder that runs a Python class in a process of its own. */
package org.efferent.decoder.python;
