/** Stands in for the wearer and the devices, so that a profile can be tried. */
package org.efferent.lab.demo;
