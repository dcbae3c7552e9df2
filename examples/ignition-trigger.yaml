# yaml-language-server: $schema=../docs/experiment.schema.json
# Stimulates when alpha-band ignition falls below its baseline.
# Try it on a recording from the OpenBCI GUI:
#   ./rheobase run examples/ignition-trigger.yaml --sim --fast --play eeg=recording.txt
format: 1
name: Stimulate when ignition falls

sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}

stimulators:
  stim:
    device: stimjim
    port: /dev/ttyACM0
    electrode: ../calibration/example-cuff.yaml
    accept_example_calibration: true # for a bench load only: calibrate a real electrode, and remove this

target: {fibres: 5.7-16 um, distance: 0.5 mm, minimise: charge}

baseline: 15 s

signals:
  ignition: {type: ignition, from: eeg, band: 8-12 Hz}

rules:
  - type: trigger
    signal: ignition
    below: baseline
    hold: 200 ms
    refractory: 2 s
    repeat: true
    stimulator: stim
    recruit: 30 %
