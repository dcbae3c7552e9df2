format: 1
name: Lost packets are marked, and look like no event
experiment: rigs/stimjim.yaml
duration: 10 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms, to: 1 s, noise: 50 uV}
events:
  - {at: 1 s, do: lose-packets, device: eeg, share: 10 %}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s}
  - {gaps: at least 100, device: eeg}
  - {replay: identical}
