/** The engine's ties to OSGi: stage services, their Metatype, and Configuration Admin. */
package org.efferent.engine.config;
