format: 1
name: A train of 0.8 s for each step, with an emergency stop and a heartbeat
sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}
stimulators:
  stim: {device: stimjim, port: /dev/ttyACM0, electrode: ../../calibration/example-cuff.yaml}
gpio: {emergency_stop: 17, heartbeat: 27}
stale_after: 200 ms
signals:
  ch1: {type: level, from: eeg.1}
rules:
  - type: trigger
    signal: ch1
    above: 1000 uV
    refractory: 50 ms
    waveform: {amplitude: -50 uA, width: 100 us}
    train: {pulses: 41, rate: 50 Hz}
