/** The {@code efferent} command: one class a command, over the engine's and the lab's services. */
package org.efferent.cli;
