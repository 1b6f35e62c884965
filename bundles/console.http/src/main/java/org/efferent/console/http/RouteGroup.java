package org.efferent.console.http;

import java.util.List;

/** A group of routes. A component that implements this is served, with nothing else to edit. */
public interface RouteGroup {

  /** The routes of the group. */
  List<ApiRoute> routes();
}
