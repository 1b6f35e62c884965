#include "ilimb_core.h"

#include <string.h>

enum {
  COMMAND_SYNC = 0xA5,
  REPLY_SYNC = 0x5A,
  HOLD = 0x01,
  MOVE = 0x02,
  CLOSED = 250,
  UNLINKED = 0x20,
  DEAD_BAND = 3,
  LEAST_DUTY = 100, /* below this a loaded motor does not turn */
  DUTY_A_STEP = 20  /* added for each step of position still to go */
};

/* CRC-16/CCITT-FALSE. Over a frame with its own CRC at the end, it gives zero. */
static uint16_t crc16(const uint8_t *bytes, size_t length) {
  uint16_t crc = 0xFFFF;
  for (size_t i = 0; i < length; i++) {
    crc ^= (uint16_t)(bytes[i] << 8);
    for (int bit = 0; bit < 8; bit++) {
      crc = (uint16_t)(crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1);
    }
  }
  return crc;
}

static int32_t full_travel(const ilimb *hand) {
  return (int32_t)hand->travel_ms * ILIMB_FULL_DUTY;
}

static uint8_t position(const ilimb *hand, const ilimb_finger *finger) {
  return (uint8_t)(((int64_t)finger->travelled * CLOSED + full_travel(hand) / 2) / full_travel(hand));
}

static void hold(ilimb *hand) {
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    ilimb_finger *finger = &hand->fingers[f];
    finger->target = position(hand, finger);
    finger->seek_ms = 0;
  }
}

/* The estimate drifts, so a finger sent to either end pushes on until it meets the end stop. */
static void aim(const ilimb *hand, ilimb_finger *finger, uint8_t target) {
  if (target != finger->target) {
    finger->seek_ms = target == 0 || target == CLOSED ? hand->travel_ms : 0;
    finger->target = target;
  }
}

void ilimb_init(ilimb *hand, uint16_t travel_ms, uint16_t stall_ma, uint32_t now_ms) {
  memset(hand, 0, sizeof *hand);
  hand->travel_ms = travel_ms;
  hand->stall_ma = stall_ma;
  hand->stepped_ms = now_ms;
  /* Finding out where the fingers are would move them unasked, so guess halfway. */
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    hand->fingers[f].travelled = full_travel(hand) / 2;
  }
  hold(hand);
}

static bool is_command(const uint8_t *frame) {
  bool valid = frame[0] == COMMAND_SYNC && (frame[1] == HOLD || frame[1] == MOVE);
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    valid = valid && frame[3 + f] <= CLOSED;
  }
  return valid && crc16(frame, ILIMB_COMMAND_SIZE) == 0;
}

static void obey(ilimb *hand, const uint8_t *frame, uint32_t now_ms) {
  uint8_t ahead = (uint8_t)(frame[2] - hand->sequence);
  if (frame[1] == HOLD) {
    hold(hand);
    hand->linked = true;
  } else if (hand->linked && ahead >= 1 && ahead < 128) {
    for (int f = 0; f < ILIMB_FINGERS; f++) {
      aim(hand, &hand->fingers[f], frame[3 + f]);
    }
  } else {
    return;
  }
  hand->sequence = frame[2];
  hand->heard_ms = now_ms;
}

bool ilimb_receive(ilimb *hand, uint8_t byte, uint32_t now_ms, uint8_t reply[ILIMB_REPLY_SIZE]) {
  uint8_t *frame = hand->window;
  memmove(frame, frame + 1, ILIMB_COMMAND_SIZE - 1);
  frame[ILIMB_COMMAND_SIZE - 1] = byte;
  if (!is_command(frame)) {
    return false;
  }
  obey(hand, frame, now_ms);
  reply[0] = REPLY_SYNC;
  reply[1] = frame[1];
  reply[2] = frame[2];
  reply[8] = hand->linked ? 0 : UNLINKED;
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    reply[3 + f] = position(hand, &hand->fingers[f]);
    reply[8] |= (uint8_t)((hand->fingers[f].stalled != 0) << f);
  }
  uint16_t crc = crc16(reply, ILIMB_REPLY_SIZE - 2);
  reply[9] = (uint8_t)(crc >> 8);
  reply[10] = (uint8_t)crc;
  memset(frame, 0, ILIMB_COMMAND_SIZE);
  return true;
}

/* Accounts for the time since the last step, during which the motor had its last duty. */
static void follow(const ilimb *hand, ilimb_finger *finger, uint32_t elapsed_ms, uint16_t ma) {
  finger->strain_ms = finger->duty != 0 && ma >= hand->stall_ma ? finger->strain_ms + elapsed_ms : 0;
  int32_t travelled = finger->travelled + finger->duty * (int32_t)elapsed_ms;
  if (travelled < 0 || travelled > full_travel(hand)) {
    finger->seek_ms -= (int32_t)elapsed_ms;
    travelled = travelled < 0 ? 0 : full_travel(hand);
  }
  finger->travelled = travelled;
  if (finger->strain_ms >= ILIMB_STALL_MS) {
    finger->stalled = finger->duty > 0 ? 1 : -1;
    finger->seek_ms = 0;
    if (finger->duty < 0) {
      finger->travelled = 0; /* only its end stop blocks a finger that opens */
    }
  }
}

static int16_t steer(const ilimb *hand, ilimb_finger *finger) {
  int error = finger->target - position(hand, finger);
  int distance = error < 0 ? -error : error;
  int direction = error < 0 ? -1 : 1;
  int duty = LEAST_DUTY + DUTY_A_STEP * distance;
  if (finger->seek_ms > 0) {
    direction = finger->target == 0 ? -1 : 1;
    duty = ILIMB_FULL_DUTY;
  } else if (distance < DEAD_BAND) {
    return 0;
  }
  if (direction == finger->stalled) {
    return 0;
  }
  finger->stalled = 0;
  return (int16_t)(direction * (duty < ILIMB_FULL_DUTY ? duty : ILIMB_FULL_DUTY));
}

void ilimb_step(ilimb *hand, uint32_t now_ms, const uint16_t current_ma[ILIMB_FINGERS]) {
  uint32_t elapsed_ms = now_ms - hand->stepped_ms;
  hand->stepped_ms = now_ms;
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    follow(hand, &hand->fingers[f], elapsed_ms < 1000 ? elapsed_ms : 1000, current_ma[f]);
  }
  if (now_ms - hand->heard_ms >= ILIMB_LINK_TIMEOUT_MS) {
    hand->linked = false;
  }
  if (!hand->linked) {
    hold(hand);
  }
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    hand->fingers[f].duty = steer(hand, &hand->fingers[f]);
  }
}
