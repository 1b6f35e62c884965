/* The i-Limb controller's logic, in portable C99 with no hardware in it.
 * docs/reference/devices/ilimb.md describes the protocol. Not tried on hardware. */
#ifndef ILIMB_CORE_H
#define ILIMB_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  ILIMB_FINGERS = 5,
  ILIMB_COMMAND_SIZE = 10,
  ILIMB_REPLY_SIZE = 11,
  ILIMB_FULL_DUTY = 255,
  ILIMB_LINK_TIMEOUT_MS = 200,
  ILIMB_STALL_MS = 100 /* longer than a motor's inrush */
};

typedef struct {
  int32_t travelled;   /* duty x milliseconds from fully open: the hand has no position sensor */
  int32_t seek_ms;     /* how much longer it may push on to find an end stop */
  uint32_t strain_ms;  /* how long its current has been too high */
  int16_t duty;        /* positive closes */
  int8_t stalled;      /* the direction that it may not push in, or 0 */
  uint8_t target;
} ilimb_finger;

typedef struct {
  ilimb_finger fingers[ILIMB_FINGERS];
  uint8_t window[ILIMB_COMMAND_SIZE]; /* the latest bytes received */
  uint32_t stepped_ms;
  uint32_t heard_ms;
  uint16_t travel_ms;
  uint16_t stall_ma;
  uint8_t sequence;
  bool linked;
} ilimb;

/* travel_ms: from open to closed at full duty. stall_ma: the current of a blocked motor. */
void ilimb_init(ilimb *hand, uint16_t travel_ms, uint16_t stall_ma, uint32_t now_ms);

/* Takes one byte from the computer. True if it completed a command and `reply` must be sent. */
bool ilimb_receive(ilimb *hand, uint8_t byte, uint32_t now_ms, uint8_t reply[ILIMB_REPLY_SIZE]);

/* Call every few milliseconds, then give each motor its finger's `duty`. */
void ilimb_step(ilimb *hand, uint32_t now_ms, const uint16_t current_ma[ILIMB_FINGERS]);

#ifdef __cplusplus
}
#endif

#endif
