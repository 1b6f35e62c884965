/** Fits the Felix Web Console to Efferent: its log-in, its forms and the way to it. */
package org.efferent.console.webconsole;
