/** Evaluates a grid of people, profiles and settings a cell at a time, here or through Slurm. */
@Export(attribute = "x-internal:=true")
@Version("0.1.0")
package org.efferent.lab.study;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
