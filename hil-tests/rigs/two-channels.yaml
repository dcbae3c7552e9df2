format: 1
name: One channel answers the rise of a step, and the other its fall
sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}
stimulators:
  left: {device: stimjim, port: /dev/ttyACM0, channel: 0, electrode: ../../calibration/example-cuff.yaml}
  right: {device: stimjim, port: /dev/ttyACM0, channel: 1, electrode: ../../calibration/example-cuff.yaml}
stale_after: 200 ms
signals:
  ch1: {type: level, from: eeg.1}
rules:
  - type: trigger
    signal: ch1
    above: 1000 uV
    refractory: 50 ms
    stimulator: left
    waveform: {amplitude: -50 uA, width: 100 us}
  - type: trigger
    signal: ch1
    below: 1000 uV
    refractory: 50 ms
    stimulator: right
    waveform: {amplitude: -100 uA, width: 200 us}
