format: 1
name: Each step gets one balanced pulse
experiment: rigs/stimjim.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {pulses: 20}
  - {charge: 4.9-5 nC}
  - {imbalance: 0-1 %}
  - {latency: 0-6 ms}
  - {gaps: 0, device: eeg}
  - {replay: identical}
