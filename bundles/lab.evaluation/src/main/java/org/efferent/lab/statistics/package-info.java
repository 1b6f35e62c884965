/** Measures and tests on plain numbers, defined as in scikit-learn and SciPy. */
package org.efferent.lab.statistics;
