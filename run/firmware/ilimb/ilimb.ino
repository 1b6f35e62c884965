// The ESP32 around the portable core: one H-bridge with two inputs and one current sense a motor.
// For the ESP32 Arduino core 3. Not tried on hardware: set the constants for your board and hand.
#include "ilimb_core.h"

// Thumb, index, middle, ring, little.
const uint8_t CLOSE_PINS[ILIMB_FINGERS] = {13, 16, 18, 21, 23};
const uint8_t OPEN_PINS[ILIMB_FINGERS] = {4, 17, 19, 22, 25};
const uint8_t SENSE_PINS[ILIMB_FINGERS] = {32, 33, 34, 35, 36};

const uint32_t PWM_HZ = 20000;
const uint16_t SENSE_MV_PER_AMP = 1000;
const uint16_t STALL_MA = 600;
const uint16_t TRAVEL_MS = 800;

ilimb hand;

void setup() {
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    ledcAttach(CLOSE_PINS[f], PWM_HZ, 8);
    ledcAttach(OPEN_PINS[f], PWM_HZ, 8);
  }
  Serial.begin(115200);
  ilimb_init(&hand, TRAVEL_MS, STALL_MA, millis());
  // The PWM runs on by itself, so a loop that hangs must reset the chip.
  enableLoopWDT();
}

void loop() {
  uint8_t reply[ILIMB_REPLY_SIZE];
  for (int waiting = Serial.available(); waiting > 0; waiting--) {
    if (ilimb_receive(&hand, Serial.read(), millis(), reply) &&
        Serial.availableForWrite() >= ILIMB_REPLY_SIZE) {
      Serial.write(reply, ILIMB_REPLY_SIZE);
    }
  }
  uint16_t current_ma[ILIMB_FINGERS];
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    current_ma[f] = analogReadMilliVolts(SENSE_PINS[f]) * 1000 / SENSE_MV_PER_AMP;
  }
  ilimb_step(&hand, millis(), current_ma);
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    int16_t duty = hand.fingers[f].duty;
    ledcWrite(CLOSE_PINS[f], duty > 0 ? duty : 0);
    ledcWrite(OPEN_PINS[f], duty < 0 ? -duty : 0);
  }
  delay(1);
}
