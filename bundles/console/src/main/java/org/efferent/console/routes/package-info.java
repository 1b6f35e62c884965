/** The HTTP API: one servlet, and a small class for each group of routes. */
package org.efferent.console.routes;
