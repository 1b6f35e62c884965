/** The routes that need no page: status, safety state, configuration and the event log. */
package org.efferent.console.http.routes;
