/** Stages that steady a decoder's outputs and turn them into commands for any actuator. */
package org.efferent.control;
