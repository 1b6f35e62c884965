/** The routes behind the lab console's views, in a small class for each group. */
package org.efferent.console.routes;
