/** The engine's ties to the framework: stage services, their Metatype, Configuration Admin. */
package org.efferent.engine.osgi;
