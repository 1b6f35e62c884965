/** The listening socket, and the guard that every request on it passes. */
package org.efferent.console.http.server;
