/** Samples that another program sends over UDP or TCP. */
package org.efferent.acquisition.network;
