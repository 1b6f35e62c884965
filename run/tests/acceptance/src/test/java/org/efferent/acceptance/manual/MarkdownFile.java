package org.efferent.acceptance.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** The links that a Markdown file makes, and the anchors that it offers. */
public final class MarkdownFile extends AbstractVisitor {
  private static final Pattern HTML_LINK = Pattern.compile("(?:src|href)=\"([^\"]*)\"");

  public final List<String> links = new ArrayList<>();
  public final Set<String> anchors = new HashSet<>();

  public MarkdownFile(Path file) {
    try {
      Parser.builder().build().parse(Files.readString(file)).accept(this);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  @Override
  public void visit(Heading heading) {
    // The renderer puts code in quotation marks, which an anchor drops.
    String anchor = Page.anchor(TextContentRenderer.builder().build().render(heading).strip());
    String unique = anchor;
    for (int repeat = 1; !anchors.add(unique); repeat++) {
      unique = anchor + "-" + repeat;
    }
    visitChildren(heading);
  }

  @Override
  public void visit(Link link) {
    links.add(link.getDestination());
    visitChildren(link);
  }

  @Override
  public void visit(Image image) {
    links.add(image.getDestination());
  }

  @Override
  public void visit(HtmlBlock html) {
    addLinksOf(html.getLiteral());
  }

  @Override
  public void visit(HtmlInline html) {
    addLinksOf(html.getLiteral());
  }

  private void addLinksOf(String html) {
    HTML_LINK.matcher(html).results().forEach(match -> links.add(match.group(1)));
  }
}
