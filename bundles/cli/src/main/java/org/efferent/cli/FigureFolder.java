package org.efferent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.lab.report.PaperFigure;
import org.efferent.support.DraftFile;

/** Writes a report's figures in place of an earlier report's, and touches no other file. */
final class FigureFolder {
  private static final String OPENING = "<svg class='efferent-figure'";
  private static final int LONGEST_NAME = 60;

  private FigureFolder() {}

  static void write(Path folder, List<PaperFigure> figures) throws IOException {
    Files.createDirectories(folder);
    Set<Path> earlier = new HashSet<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (isFigure(file)) {
          earlier.add(file);
        }
      }
    }
    for (PaperFigure figure : figures) {
      String stem = stem(figure.name());
      Path svg = folder.resolve(stem + ".svg");
      for (int n = 2; !earlier.remove(svg) && (Files.exists(svg) || Files.exists(csv(svg))); n++) {
        svg = folder.resolve(stem + "-" + n + ".svg");
      }
      DraftFile.write(svg, figure.svgFile());
      DraftFile.write(csv(svg), figure.csvFile());
    }
    for (Path outdated : earlier) {
      Files.deleteIfExists(csv(outdated));
      Files.delete(outdated);
    }
  }

  private static String stem(String name) {
    String plain =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    return plain.isEmpty() ? "figure" : plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
  }

  private static Path csv(Path svg) {
    return svg.resolveSibling(OutputFiles.stem(svg) + ".csv");
  }

  private static boolean isFigure(Path file) throws IOException {
    if (!file.toString().endsWith(".svg") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(OPENING.length()), UTF_8).equals(OPENING);
    }
  }
}
