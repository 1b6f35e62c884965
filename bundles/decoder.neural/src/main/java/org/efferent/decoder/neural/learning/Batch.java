package org.efferent.decoder.neural.learning;

import java.util.Map;
import org.efferent.api.training.Tensor;

/**
 * The material of one gradient step.
 *
 * @param inputs by the names that the architecture gives them
 * @param truth finite, in the shape of the network's output
 * @param importance in the same shape: each value's factor in the summed loss. It averages, weights
 *     classes, and with zeros masks unknown truth.
 */
public record Batch(Map<String, Tensor> inputs, Tensor truth, Tensor importance) {}
