/** The plain Java program that starts the framework and hands the command line to a bundle. */
package org.efferent.launcher;
