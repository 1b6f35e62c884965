package org.efferent.console.webconsole;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.felix.webconsole.spi.SecurityProvider;
import org.efferent.console.http.RequestOrigin;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Replaces the Web Console's own password: it lets in those whom the guard admitted. The Web
 * Console withdraws without this service, so it is never served without this bundle's Stop button
 * and checks.
 */
@Component(property = SecurityProvider.PROPERTY_ID + "=efferent")
public final class GuardedLogin implements SecurityProvider {

  @Override
  public @Nullable Object authenticate(HttpServletRequest request, HttpServletResponse response) {
    Object user = RequestOrigin.user(request);
    if (user == null) {
      response.setStatus(HttpServletResponse.SC_FORBIDDEN);
    }
    return user;
  }

  @Override
  public boolean authorize(Object user, String role) {
    return true;
  }

  @Override
  public void logout(HttpServletRequest request, HttpServletResponse response) {
    // There is no session to end. The Web Console goes on to make the browser drop the password.
  }
}
