# yaml-language-server: $schema=../docs/experiment.schema.json
# The coupling clamp as a controlled experiment.  ./rheobase run examples/blind-protocol.yaml --sim --fast --repeat 20
format: 1
name: Closed loop against sham, open loop and yoked

sources:
  spikes:  {device: spikerbox, port: /dev/ttyACM0}
  calcium: {device: pyphotometry, port: /dev/ttyACM1, mode: 2EX_1EM_pulsed}

stimulators:
  stim: {device: stimjim, port: /dev/ttyACM2, electrode: ../calibration/example-cuff.yaml}

target: {fibres: 5.7-16 um, distance: 0.5 mm, minimise: charge}

baseline: 30 s

signals:
  G:     {type: firing-rate, from: spikes, threshold: -4.5 sd}
  A:     {type: calcium, from: calcium.1, reference: calcium.2}
  g_eff: {type: coupling, neurons: G, astrocytes: A, window: [0.8, 1.2], hold: 100 ms}

rules:
  - {type: regulate, signal: g_eff, stimulator: stim, recruit: 0-60 %, rate: 20 Hz, adjustable: [0.9, 1.1]}

protocol:
  blind: true
  repeat: 2
  order: random
  washout: 5 s
  blocks:
    - {condition: closed-loop, duration: 30 s}
    - {condition: sham, duration: 30 s}
    - {condition: open-loop, duration: 30 s, rate: 10 Hz, recruit: 20 %}
    - {condition: yoked, to: closed-loop}

simulation: {preparation: two-variable}
