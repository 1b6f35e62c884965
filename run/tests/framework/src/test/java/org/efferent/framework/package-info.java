/** Tests that run as a bundle inside Felix, beside the real ones. */
package org.efferent.framework;
