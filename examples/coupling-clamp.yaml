# yaml-language-server: $schema=../docs/experiment.schema.json
# Rehearse it:  ./rheobase run examples/coupling-clamp.yaml --sim
format: 1
name: Keep g_eff in its window

sources:
  spikes:  {device: spikerbox, port: /dev/ttyACM0}
  calcium: {device: pyphotometry, port: /dev/ttyACM1, mode: 2EX_1EM_pulsed}

stimulators:
  stim: {device: stimjim, port: /dev/ttyACM2, electrode: ../calibration/example-cuff.yaml}

target: {fibres: 5.7-16 um, distance: 0.5 mm, minimise: charge}

baseline: 15 s
duration: 55 s

signals:
  G:     {type: firing-rate, from: spikes, threshold: -4.5 sd}
  A:     {type: calcium, from: calcium.1, reference: calcium.2}
  g_eff: {type: coupling, neurons: G, astrocytes: A, window: [0.8, 1.2], hold: 100 ms}

rules:
  # Stimulation raises firing at once and calcium later, so it pulls a high g_eff down.
  - {type: regulate, signal: g_eff, stimulator: stim, recruit: 0-60 %, rate: 20 Hz}

simulation: {preparation: two-variable}
