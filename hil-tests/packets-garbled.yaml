format: 1
name: Packets that lose bytes look like no event
experiment: rigs/stimjim.yaml
duration: 30 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms, to: 1 s, noise: 50 uV}
events:
  - {at: 1 s, do: lose-bytes, device: eeg, share: 5 %}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s}
  - {gaps: at least 100, device: eeg}
