format: 1
name: One pulse for each step in a recording with missing values
sources:
  eeg: {file: steps-and-nan.csv}
stimulators:
  stim: {device: stimjim, port: /dev/ttyACM0, electrode: ../../calibration/example-cuff.yaml}
stale_after: 200 ms
signals:
  ch1: {type: level, from: eeg.ch1}
rules:
  - type: trigger
    signal: ch1
    above: 1000 uV
    refractory: 50 ms
    waveform: {amplitude: -50 uA, width: 100 us}
