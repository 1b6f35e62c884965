package org.efferent.console.routes;

import java.util.List;

/** A group of routes. A component that implements this is served, with nothing else to edit. */
public interface Routes {

  /** The routes of the group. */
  List<Route> routes();
}
