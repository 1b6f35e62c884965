package org.efferent.acceptance;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.efferent.acceptance.fixtures.Launch;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;

/** The lab console in a browser, by CSS selectors. It waits for what it needs, as a person does. */
record ConsolePage(Browser browser, Launch launch) {
  private static final String USABLE =
      """
      return [...document.querySelectorAll(arguments[0])]
        .filter((e) => (e.closest("select") ?? e).checkVisibility() && !e.matches(":disabled, [aria-busy]"))
      """;

  boolean shows(String selector) {
    return !usable(selector).isEmpty();
  }

  void await(String selector) {
    awaitThat(selector, () -> shows(selector));
  }

  void click(String selector) {
    awaitThat(selector, () -> tryClick(selector));
  }

  /** Clicks, unless the control is missing, disabled, covered or being drawn again. */
  boolean tryClick(String selector) {
    try {
      List<?> found = usable(selector);
      if (!found.isEmpty()) {
        ((WebElement) found.get(0)).click();
      }
      return !found.isEmpty();
    } catch (StaleElementReferenceException | ElementNotInteractableException notYet) {
      return false;
    }
  }

  void doubleClick(String selector) {
    await(selector);
    browser.doubleClick((WebElement) usable(selector).get(0));
  }

  /** Waits until a box or a menu holds a value. */
  void awaitValue(String selector, String value) {
    String script = "return document.querySelector(arguments[0])?.value";
    awaitThat(selector + " = " + value, () -> value.equals(browser.evaluate(script, selector)));
  }

  /** Replaces the text in a box. */
  void type(String selector, String text) {
    await(selector);
    browser.find(By.cssSelector(selector)).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
  }

  /** The text of every element that matches now, shown or not. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)";
    return ((List<?>) browser.evaluate(script, selector)).stream().map(String::valueOf).toList();
  }

  /** Chooses a participant in the header, and waits until the page is theirs. */
  void choose(String name) {
    click("#participant");
    type("#participant-new", name + Keys.ENTER);
    awaitThat(name, () -> texts("#participant-name").equals(List.of(name)));
  }

  private List<?> usable(String selector) {
    return (List<?>) browser.evaluate(USABLE, selector);
  }

  private void awaitThat(String selector, BooleanSupplier condition) {
    try {
      launch.await(selector, condition);
    } catch (AssertionError inVain) {
      Object shown = browser.evaluate("return document.body.innerText");
      throw new AssertionError(selector + " never came:\n" + shown + browser.errors(), inVain);
    }
  }
}
