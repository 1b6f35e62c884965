package org.efferent.engine.events;

import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Keeps the passwords of plug-ins' settings out of events. */
final class Secrets {
  private static final String HIDDEN = "(hidden)";

  /** Configuration Admin's private keys begin with a dot. */
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?i)^\\.|pass(word|wd|phrase)|secret|credential|token$|api[._-]?key");

  private static final Pattern URL_LOGIN = Pattern.compile("(?<=://)[^/\\s]{1,512}(?=@)");

  private Secrets() {}

  /** A setting's value as it may be shown. */
  static String hide(String key, String value) {
    return !value.isEmpty() && SECRET_KEY.matcher(key).find() ? HIDDEN : withoutLogins(value);
  }

  /** A message less the secrets of a profile, which it may have quoted. */
  static String hideIn(String message, Profile profile) {
    String shown = message;
    for (Entry entry : profile.entries()) {
      for (Map.Entry<String, Object> setting : entry.settings().entrySet()) {
        String value = setting.getValue().toString();
        String hidden = hide(setting.getKey(), value);
        if (!hidden.equals(value)) {
          shown = shown.replace(Messages.quote(value), hidden).replace(value, hidden);
        }
      }
    }
    return withoutLogins(shown);
  }

  private static String withoutLogins(String text) {
    return URL_LOGIN.matcher(text).replaceAll(HIDDEN);
  }
}
