/* Runs the core against simulated motors, for the Java driver's tests.
 *
 * Each line in is "MILLISECONDS OBSTACLE HEX": the time, where something blocks the index finger
 * (0 to 1), and the bytes received, or "-". Each line out is "HEX P1 .. P5 RUNNING": the bytes sent,
 * where the fingers really are, and how many motors have power.
 */
#include <stdio.h>

#include "../ilimb/ilimb_core.h"

enum { TRAVEL_MS = 800, STALL_MA = 600 };

static ilimb hand;
static double fingers[ILIMB_FINGERS] = {0.5, 0.5, 0.5, 0.5, 0.5};

static void tick(uint32_t now_ms, double obstacle) {
  uint16_t current_ma[ILIMB_FINGERS];
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    double limit = f == 1 ? obstacle : 1;
    double free = fingers[f] + hand.fingers[f].duty / (double)(ILIMB_FULL_DUTY * TRAVEL_MS);
    fingers[f] = free < 0 ? 0 : free > limit ? limit : free;
    current_ma[f] = fingers[f] == free ? 150 : 900;
  }
  ilimb_step(&hand, now_ms, current_ma);
}

int main(void) {
  static char hex[8193];
  unsigned until_ms;
  double obstacle;
  /* The millisecond counter wraps a second after the start. */
  const uint32_t start_ms = UINT32_MAX - 1000;
  uint32_t now_ms = 0;
  ilimb_init(&hand, TRAVEL_MS, STALL_MA, start_ms);
  while (scanf("%u %lf %8192s", &until_ms, &obstacle, hex) == 3) {
    while (now_ms < until_ms) {
      tick(start_ms + ++now_ms, obstacle);
    }
    unsigned byte;
    uint8_t reply[ILIMB_REPLY_SIZE];
    printf("x");
    for (const char *next = hex; *next != '-' && sscanf(next, "%2x", &byte) == 1; next += 2) {
      if (ilimb_receive(&hand, (uint8_t)byte, start_ms + now_ms, reply)) {
        for (int i = 0; i < ILIMB_REPLY_SIZE; i++) {
          printf("%02x", reply[i]);
        }
      }
    }
    int running = 0;
    for (int f = 0; f < ILIMB_FINGERS; f++) {
      printf(" %f", fingers[f]);
      running += hand.fingers[f].duty != 0;
    }
    printf(" %d\n", running);
    fflush(stdout);
  }
  return 0;
}
