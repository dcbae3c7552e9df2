format: 1
name: A channel that goes flat is no event
experiment: rigs/stimjim.yaml
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: flatline, device: eeg, for: 1 s}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s, to: 2 s}
  - {pulses: 10, from: 2 s}
