package org.efferent.decoder.neural.genetic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.efferent.api.training.Progress;
import org.efferent.support.Messages;

/** The genetic algorithm. A gene is a hidden unit, with the weights into it and out of it. */
final class GeneticSearch {
  private static final Comparator<Individual> BEST_FIRST =
      Comparator.comparingDouble(individual -> individual.error);

  /** The sizes of mutations lie between these, evenly in their logarithm. */
  private static final double SMALLEST_MUTATION = 0.03;

  private static final double LARGEST_MUTATION = 1;

  /** Outputs span a smaller range than the sums in hidden units. */
  private static final double OUTPUT_SCALE = 0.1;

  private final Perceptron network;
  private final Fitness fitness;
  private final Evolved.Config settings;
  private final Random random;
  private final List<Individual> population = new ArrayList<>();

  GeneticSearch(Perceptron network, Fitness fitness, Evolved.Config settings, Random random) {
    this.network = network;
    this.fitness = fitness;
    this.settings = settings;
    this.random = random;
  }

  /** The best weights of the last generation. */
  float[] run(Progress progress) {
    for (int i = 0; i < settings.population(); i++) {
      population.add(judged(network.random(random)));
    }
    population.sort(BEST_FIRST);
    for (int done = 1; done <= settings.generations(); done++) {
      breed();
      progress.advance(
          "Breeding", done, settings.generations(), "error " + Messages.number(best().error));
    }
    return best().weights;
  }

  private Individual best() {
    return population.get(0);
  }

  /** The best parent always lives on. A child that is its parent's copy is not born. */
  private void breed() {
    List<Individual> children = new ArrayList<>();
    for (int i = 0; i < population.size(); i++) {
      boolean crosses = random.nextDouble() < settings.crossover();
      boolean mutates = random.nextDouble() < settings.mutation();
      float[] weights = parent().clone();
      if (crosses) {
        cross(weights, parent());
      }
      if (mutates) {
        mutate(weights);
      }
      if (crosses || mutates) {
        children.add(judged(weights));
      }
    }
    children.sort(BEST_FIRST);
    int last = population.size() - 1;
    for (int i = 0; i < Math.min(Math.min(settings.replaced(), last), children.size()); i++) {
      population.set(last - i, children.get(i));
    }
    population.sort(BEST_FIRST);
  }

  /** The better of two picked at random. */
  private float[] parent() {
    int size = population.size();
    return population.get(Math.min(random.nextInt(size), random.nextInt(size))).weights;
  }

  private void cross(float[] child, float[] other) {
    for (int h = 0; h < network.hidden(); h++) {
      if (random.nextBoolean()) {
        int at = network.hiddenAt(h);
        System.arraycopy(other, at, child, at, network.inputs() + 1);
        for (int k = 0; k < network.outputs(); k++) {
          child[network.outputAt(k) + h] = other[network.outputAt(k) + h];
        }
      }
    }
  }

  private void mutate(float[] child) {
    int h = random.nextInt(network.hidden());
    double size =
        SMALLEST_MUTATION * Math.pow(LARGEST_MUTATION / SMALLEST_MUTATION, random.nextDouble());
    for (int i = network.hiddenAt(h); i < network.hiddenAt(h + 1); i++) {
      child[i] += (float) (size / Math.sqrt(network.inputs()) * random.nextGaussian());
    }
    int output = network.outputAt(random.nextInt(network.outputs()));
    child[output + h] += (float) (size * OUTPUT_SCALE * random.nextGaussian());
    child[output + network.hidden()] += (float) (size * OUTPUT_SCALE * random.nextGaussian());
  }

  private Individual judged(float[] weights) {
    return new Individual(
        weights, settings.solve_outputs() ? fitness.solve(weights) : fitness.error(weights));
  }

  private static final class Individual {
    final float[] weights;
    final double error;

    Individual(float[] weights, double error) {
      this.weights = weights;
      this.error = error;
    }
  }
}
