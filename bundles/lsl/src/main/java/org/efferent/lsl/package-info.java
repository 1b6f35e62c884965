/** Lab Streaming Layer, on the liblsl that the user has installed. */
package org.efferent.lsl;
