# yaml-language-server: $schema=../docs/experiment.schema.json
# Anaesthesia lowers ignition in a whole-brain model. Does stimulation bring it back?
#   ./rheobase run examples/hopf-ignition.yaml --sim --fast --repeat 20
format: 1
name: Raise ignition under anaesthesia

sources:
  eeg: {device: cyton, port: /dev/ttyUSB0}

stimulators:
  stim: {device: stimjim, port: /dev/ttyACM0, electrode: ../calibration/example-cuff.yaml}

target: {fibres: 5.7-16 um, distance: 0.5 mm, minimise: charge}

signals:
  ignition: {type: ignition, from: eeg, band: 8-12 Hz, span: 4 s}

rules:
  # Pulses at the brain's own rhythm pull the regions that they reach into step, and those pull the rest.
  - {type: regulate, signal: ignition, target: baseline, effect: raises, band: 0.2, stimulator: stim, recruit: 0-80 %, rate: 10 Hz}

protocol:
  blocks:
    - {condition: baseline, duration: 20 s}
    - {condition: washout, duration: 6 s}
    - order: random
      repeat: 2
      washout: 4 s
      blocks:
        - {condition: closed-loop, duration: 20 s}
        - {condition: sham, duration: 20 s}

simulation:
  preparation: hopf
  preset: awake
  schedule: [{at: 20 s, preset: anaesthetised}]
  stimulate: {stim: [L2, R2, L6, R6, L10, R10, L14, R14]}
