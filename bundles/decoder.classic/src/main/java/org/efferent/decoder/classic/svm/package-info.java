/** Support vector machines, trained by LIBSVM. */
package org.efferent.decoder.classic.svm;
