/** The decoder that runs a lab's own model, exported to ONNX. */
package org.efferent.decoder.onnx;
