# yaml-language-server: $schema=../docs/experiment.schema.json
# Anaesthesia quiets neurons more than astrocytes, which raises g_eff. The rule pulls it down again.
# Compare it with sham:  ./rheobase run examples/tripartite.yaml --sim --fast --repeat 20
format: 1
name: Restore g_eff under anaesthesia

sources:
  spikes:  {device: spikerbox, port: /dev/ttyACM0}
  calcium: {device: pyphotometry, port: /dev/ttyACM1, mode: 2EX_1EM_pulsed}

stimulators:
  stim: {device: stimjim, port: /dev/ttyACM2, electrode: ../calibration/example-cuff.yaml}

target: {fibres: 5.7-16 um, distance: 0.5 mm, minimise: charge}

baseline: 60 s
duration: 240 s

signals:
  G:     {type: firing-rate, from: spikes, threshold: -4.5 sd, window: 250 ms}
  A:     {type: calcium, from: calcium.1, reference: calcium.2, window: 250 ms}
  g_eff: {type: coupling, neurons: G, astrocytes: A, window: [0.8, 1.2], hold: 100 ms}

rules:
  # The largest calcium waves are more than it can offset: it then says so, and backs off for 15 s.
  - {type: regulate, signal: g_eff, stimulator: stim, recruit: 0-90 %, rate: 40 Hz, patience: 6 s, retry_after: 15 s}

simulation:
  preparation: tripartite
  schedule: [{at: 60 s, preset: anaesthetised}]
