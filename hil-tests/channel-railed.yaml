format: 1
name: A railed channel is no event, neither as it rails nor as it returns
experiment: rigs/stimjim.yaml
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: rail, device: eeg, for: 1060 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s, to: 2.1 s}
  - {pulses: 9, from: 2.1 s}
