// The ESP32 around the portable core: one H-bridge with two inputs and one current sense a motor.
// For the ESP32 Arduino core 3. Not tried on hardware: set the constants for your board and hand.
#include <esp_task_wdt.h>

#include "ilimb_core.h"

// Thumb, index, middle, ring, little.
const uint8_t CLOSE_PINS[ILIMB_FINGERS] = {13, 16, 18, 21, 23};
const uint8_t OPEN_PINS[ILIMB_FINGERS] = {4, 17, 19, 22, 25};
const uint8_t SENSE_PINS[ILIMB_FINGERS] = {32, 33, 34, 35, 36};

const uint32_t PWM_HZ = 20000;
const uint16_t SENSE_MV_PER_AMP = 1000;
const uint16_t STALL_MA = 600;
const uint16_t TRAVEL_MS = 800;
const uint32_t WATCHDOG_MS = 200;

ilimb hand;

// Holds every motor off for good. The driver gets no reply, and a serial monitor shows the cause.
void halt(const char *cause) {
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    for (uint8_t pin : {CLOSE_PINS[f], OPEN_PINS[f]}) {
      ledcDetach(pin);
      pinMode(pin, OUTPUT);
      digitalWrite(pin, LOW);
    }
  }
  for (;;) {
    Serial.println(cause);
    delay(1000);
  }
}

void setup() {
  Serial.begin(115200);
  for (int f = 0; f < ILIMB_FINGERS; f++) {
    if (!ledcAttach(CLOSE_PINS[f], PWM_HZ, 8) || !ledcAttach(OPEN_PINS[f], PWM_HZ, 8)) {
      halt("a motor pin has no PWM; check the pins, and use a chip with ten LEDC channels");
    }
  }
  ilimb_init(&hand, TRAVEL_MS, STALL_MA, millis());
  // The PWM runs on by itself, so a loop that hangs must reset the chip. The default is 5 s.
  esp_task_wdt_config_t watchdog = {};
  watchdog.timeout_ms = WATCHDOG_MS;
  watchdog.trigger_panic = true;
  if (esp_task_wdt_reconfigure(&watchdog) != ESP_OK && esp_task_wdt_init(&watchdog) != ESP_OK) {
    halt("the watchdog cannot be set; use the ESP32 Arduino core 3");
  }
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
