package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** An {@code sh} block of a page, with the comments above it that CONTRIBUTING.md describes. */
record ShellExample(String script, Map<String, String> comments) {
  private static final Pattern BLOCK =
      Pattern.compile("(?m)((?:^ *<!--.*-->\\R)*)^ *```sh\\R((?s:.*?))^ *```");
  private static final Pattern COMMENT = Pattern.compile("<!-- *([^:\\n]*?)(?:: (.*?))? *-->");

  /** The blocks of a page that are to be run, in order. */
  static List<ShellExample> in(String markdown) {
    return BLOCK
        .matcher(markdown)
        .results()
        .map(ShellExample::of)
        .filter(example -> example.comment("not run").isEmpty())
        .toList();
  }

  Optional<String> comment(String key) {
    return Optional.ofNullable(comments.get(key));
  }

  private static ShellExample of(MatchResult block) {
    Map<String, String> comments = new HashMap<>();
    COMMENT.matcher(block.group(1)).results().forEach(c -> comments.put(c.group(1), c.group(2)));
    assertThat(comments.keySet())
        .isSubsetOf("prints", "keeps running", "after", "makes", "not run");
    assertThat(comments).doesNotContainValue(null);
    return new ShellExample(block.group(2), comments);
  }
}
