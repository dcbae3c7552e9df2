# yaml-language-server: $schema=../docs/experiment.schema.json
# A bench test of the whole path: one pulse each time unfiltered channel 1 rises through 1000 uV.
format: 1
name: One pulse for each threshold crossing

sources:
  # Short blanking lets it fire 60 times a second. Where pulses reach the electrodes, keep the Cyton's default.
  eeg: {device: cyton, port: /dev/ttyUSB0, blanking: 3 ms}

stimulators:
  stim:
    device: stimjim
    port: /dev/ttyACM0
    electrode: ../calibration/example-cuff.yaml
    accept_example_calibration: true # for a bench load only: calibrate a real electrode, and remove this
    limits: {rate: 60 Hz}

stale_after: 200 ms

signals:
  ch1: {type: level, from: eeg.1}

rules:
  - type: trigger
    signal: ch1
    above: 1000 uV
    refractory: 10 ms
    stimulator: stim
    waveform: {amplitude: -50 uA, width: 100 us}
