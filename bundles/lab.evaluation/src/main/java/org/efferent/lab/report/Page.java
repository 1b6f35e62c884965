package org.efferent.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.Evaluation;
import org.efferent.lab.SittingScores;
import org.efferent.lab.study.Findings;

/** An evaluation as one HTML page, which runs no script and asks for nothing else. */
public final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en" class="efferent-evaluation">
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Efferent evaluation</title>
      <style>
      body { font: 14px/1.45 system-ui, sans-serif; color: #111; background: #fff;
             max-width: 880px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h2 { margin-top: 1.6em; border-bottom: 2px solid #111 }
      h3 { margin: 1.4em 0 0 }
      h2, h3, .legend { break-after: avoid }
      .legend { margin: .2em 0 .6em; color: #444 }
      table { border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums }
      th, td { padding: .2em .8em; text-align: right; border-bottom: 1px solid #ddd }
      thead th { border-bottom: 1px solid #111 }
      tr > :first-child { text-align: left; padding-left: 0; white-space: pre-wrap }
      tr, figure { break-inside: avoid }
      figure { display: inline-block; max-width: 100%; margin: 0 10px 10px 0; vertical-align: top }
      svg { max-width: 100% }
      @media print { body { margin: 0; font-size: 10pt } section { break-before: page } }
      </style>
      <h1>Efferent evaluation</h1>
      """;

  private final Markup page = new Markup();

  private Page(String origin) {
    page.add(HEAD);
    page.add("<p>{}</p>\n", origin);
  }

  /** The page's text. */
  public static String of(Evaluation evaluation) {
    return of(evaluation, "");
  }

  /** The same, under a line that says what wrote it and when. */
  public static String of(Evaluation evaluation, String origin) {
    return new Page(origin).write(evaluation);
  }

  /** The page of a study of several people. */
  public static String of(Findings findings) {
    return of(findings, "");
  }

  /** The same, under a line that says what wrote it and when. */
  public static String of(Findings findings, String origin) {
    return new Page(origin).write(findings);
  }

  /** The page of whole sittings, under a line that says what wrote it and when. */
  public static String of(SittingScores scores, String origin) {
    return new Page(origin).write(scores);
  }

  private String write(SittingScores scores) {
    page.add("<p>{}</p>\n", SittingTables.method(scores));
    table(SittingTables.summary(scores));
    heading("Against time", "Each step is one span. A span without labels is left blank.");
    figures(PaperFigures.of(scores));
    page.add("</html>\n");
    return page.toString();
  }

  private String write(Findings findings) {
    page.add("<p>{}</p>\n", GridTables.method(findings));
    heading("Summary", "Each person counts once, however long their recordings.");
    table(GridTables.variants(findings));
    figures(PaperFigures.of(findings));
    if (!findings.comparisons().isEmpty()) {
      heading("Comparisons", "Two-sided and paired by person. Holm p allows for every pair.");
      table(GridTables.comparisons(findings));
    }
    findings.notes().forEach(this::note);
    heading("Cells", "All folds of each pooled.");
    table(GridTables.cells(findings));
    heading("Other measures", "A measure of one class or target is averaged over them.");
    GridTables.variantsByMeasure(findings).forEach(this::table);
    page.add("</html>\n");
    return page.toString();
  }

  private String write(Evaluation evaluation) {
    page.add("<p>{}</p>\n", Tables.method(evaluation));
    heading("Summary", "All folds pooled. A measure of one class or target is averaged over them.");
    table(Tables.summary(evaluation));
    if (!evaluation.comparisons().isEmpty()) {
      heading("Comparisons", "Two-sided and paired by fold. Holm p allows for the number of rows.");
      table(Tables.comparisons(evaluation));
    }
    evaluation.notes().forEach(this::note);
    heading("Folds", "Each is named for what it tested.");
    table(Tables.folds(evaluation));
    figures(PaperFigures.comparison(evaluation));
    evaluation.profiles().forEach(this::profile);
    page.add("</html>\n");
    return page.toString();
  }

  private void profile(Evaluation.Result result) {
    page.add("<section><h2>{}</h2>\n", result.name());
    table(Tables.outputs(result));
    ResultFigures own = new ResultFigures(result);
    if (!result.confusion().isEmpty()) {
      heading(
          "Confusion", "Rows are the truth and columns the decisions, in per cent of each row.");
      figures(own.confusions());
      heading("ROC curves", "Each against all the others.");
      figures(own.rocs());
    }
    heading("Traces", "The start of the first fold, with the scored stretches end to end.");
    figures(own.traces());
    page.add("<h3>Stages</h3><ol>");
    for (Entry stage : result.stages()) {
      page.add("<li><b>{}</b> ({}) {}</li>\n", stage.id(), stage.type(), settings(stage));
    }
    page.add("</ol></section>\n");
  }

  private static String settings(Entry stage) {
    return stage.settings().entrySet().stream()
        .map(setting -> setting.getKey() + " = " + Json.write(setting.getValue()))
        .collect(Collectors.joining("; "));
  }

  private void figures(List<PaperFigure> figures) {
    figures.forEach(figure -> page.add("<figure>" + figure.svg() + "</figure>\n"));
  }

  private void note(String note) {
    page.add("<p><strong>Note.</strong> {}</p>\n", note);
  }

  private void heading(String title, String legend) {
    page.add("<h3>{}</h3><p class='legend'>{}</p>\n", title, legend);
  }

  private void table(List<List<String>> rows) {
    page.add("<table><thead><tr>");
    rows.get(0).forEach(cell -> page.add("<th>{}</th>", cell));
    page.add("</tr></thead>\n");
    for (List<String> row : rows.subList(1, rows.size())) {
      page.add("<tr>");
      row.forEach(cell -> page.add("<td>{}</td>", cell));
      page.add("</tr>\n");
    }
    page.add("</table>\n");
  }
}
