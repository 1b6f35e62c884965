/** Several sources as one, aligned on the engine's clock. */
package org.efferent.engine.combined;
