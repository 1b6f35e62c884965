package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Williams design: over all its orders, each item takes each place, and directly follows each
 * other item, equally often.
 */
final class BalancedOrders {
  private BalancedOrders() {}

  /** As many orders as items, or twice as many for an odd number. */
  static <T> List<List<T>> of(List<T> items) {
    int count = items.size();
    List<List<T>> orders = new ArrayList<>();
    for (int row = 0; row < (count % 2 == 0 ? count : 2 * count); row++) {
      int shift = row;
      // The first row is 0, 1, -1, 2, -2 and so on, so that no two of its steps are alike.
      List<T> order =
          new ArrayList<>(
              IntStream.range(0, count)
                  .map(place -> place % 2 == 1 ? (place + 1) / 2 : -place / 2)
                  .mapToObj(first -> items.get(Math.floorMod(first + shift, count)))
                  .toList());
      if (row >= count) {
        Collections.reverse(order);
      }
      orders.add(order);
    }
    return orders;
  }
}
