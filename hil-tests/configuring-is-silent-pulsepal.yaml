format: 1
name: Setting up a Pulse Pal plays nothing
experiment: rigs/pulsepal.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 1050 ms}
expect:
  - {pulses: 0, to: 1 s}
  - {pulses: 10, from: 1 s}
