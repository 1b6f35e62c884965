/** Training beside a live pipeline, in a process of its own. */
package org.efferent.lab.training;
