package org.efferent.lab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Study;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class PaperFiguresTest {
  @Test
  void opposingMovementsStandSideBySide() {
    List<String> names =
        List.of(
            "Close Hand",
            "Extend Hand",
            "Flex Hand",
            "Open Hand",
            "Pronation",
            "rest",
            "Side Grip",
            "Supination");

    assertThat(MovementOrder.of(names)).containsExactly(5, 0, 3, 1, 2, 4, 7, 6);
  }

  @Test
  void eachFigureIsXmlWithTitledAxesAndItsNumbers() throws Exception {
    List<String> labels = List.of("=<a>", "rest");
    Evaluation.Result result =
        new Evaluation.Result(
            "mine",
            List.of(),
            8,
            Map.of("decisionRateHz", 20.0),
            List.of(Map.of("accuracy", 0.5), Map.of("accuracy", 0.75)),
            List.of(),
            List.of(
                new Evaluation.Confusion(
                    "class", labels, List.of(List.of(3, 1, 0), List.of(0, 4, 0)))),
            List.of(new Evaluation.Trace("class", labels, List.of(1f, 0f), List.of(1f, -1f))));
    List<List<String>> people = List.of(List.of("P1"), List.of("P2"));

    List<PaperFigure> figures =
        PaperFigures.of(
            new Evaluation(
                1,
                "classes",
                Study.Split.person,
                1,
                false,
                people,
                "accuracy",
                List.of(result),
                List.of(),
                List.of()));

    assertThat(figures.stream().map(PaperFigure::csvFile))
        .containsExactly(
            "person,profile,accuracy %\nP1,mine,50.0\nP2,mine,75.0\n",
            "true,decoded,decisions,percent\nrest,rest,4,100.0\nrest,'=<a>,0,0.0\n"
                + "'=<a>,rest,1,25.0\n'=<a>,'=<a>,3,75.0\n",
            "seconds,true,decoded\n0.0,rest,rest\n0.05,'=<a>,(none)\n");
    assertThat(words(figures.get(0))).contains("Person", "Accuracy (%)");
    assertThat(words(figures.get(1))).contains("True", "Decoded", "Share of row (%)", "=<a>");
    assertThat(words(figures.get(2))).contains("Scored time (s)");
  }

  private static String words(PaperFigure figure) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(figure.svgFile())))
        .getDocumentElement()
        .getTextContent();
  }
}
