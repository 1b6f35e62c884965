/** The wearer's page, and the few things that a wearer may do from it. */
package org.efferent.console.wearer;
