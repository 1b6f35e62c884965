package org.efferent.decoder.neural.feedforward;

/** How a stateless network is trained. Each part is the decoder's setting of that name. */
public record FrameTrainingSettings(
    double threshold,
    boolean balance,
    int epochs,
    int epochSteps,
    int batch,
    double learningRate,
    double weightDecay,
    double dropout,
    double noise,
    double drift,
    boolean reusesValidation,
    int seed) {}
