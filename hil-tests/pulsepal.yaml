format: 1
name: A Pulse Pal gives one balanced voltage pulse a step
experiment: rigs/pulsepal.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {pulses: 20}
  - {charge: 25-45 nC}
  - {imbalance: 0-1 %}
  - {latency: 0-8 ms}
  - {replay: identical}
