# yaml-language-server: $schema=../docs/experiment.schema.json
# A simulated rig with hidden flaws, for rehearsing the calibrations that find them:
#   ./rheobase calibrate stimulator examples/calibration.yaml --load 10kohm --sim --fast
#   ./rheobase calibrate threshold examples/calibration.yaml --signal evoked --up-to -300uA --sim --fast
format: 1
name: A rig that needs calibrating

sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}

stimulators:
  stim:
    device: stimjim
    port: /dev/ttyACM0
    electrode: ../calibration/example-cuff.yaml
    calibration: ../calibration/example-stimulator.yaml

target: {fibres: 5.7-16 um, distance: 0.5 mm}
threshold: ../calibration/example-threshold.yaml

signals:
  evoked: {type: level, from: eeg.2-8}
  ch1:    {type: level, from: eeg.1}

rules:
  - {type: trigger, signal: ch1, above: 1000 uV, refractory: 500 ms, recruit: 30 %}

simulation:
  threshold_scale: 1.4
  evoked: 1
  stimulators:
    stim: {current_gain: 107 %, current_offset: 6 uA, voltage_gain: 98 %, compliance: 9 V}
