format: 1
name: A bench isolator, fired by a pin
sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}
stimulators:
  stim:
    device: isolator
    trigger_pin: 24
    compliance: 90 V
    dials: {amplitude: -50 uA, width: 100 us}
    electrode: ../../calibration/example-cuff.yaml
gpio: {emergency_stop: 17}
stale_after: 200 ms
signals:
  ch1: {type: level, from: eeg.1}
rules:
  - type: trigger
    signal: ch1
    above: 1000 uV
    refractory: 50 ms
