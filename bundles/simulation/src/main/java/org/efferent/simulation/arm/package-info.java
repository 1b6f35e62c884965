/** A simulated arm that draws gestures amid everyday movement, as a wrist sensor feels it. */
package org.efferent.simulation.arm;
