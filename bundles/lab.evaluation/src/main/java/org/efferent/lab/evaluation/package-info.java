/** Cross-validation: cutting recordings into folds, training and testing on each, and scoring. */
package org.efferent.lab.evaluation;
