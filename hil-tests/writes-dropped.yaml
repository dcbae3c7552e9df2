format: 1
name: A link that reads but drops writes is a fault, which outlasts the trouble
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: drop-writes, device: stim, for: 500 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: did not answer, to: 2.1 s}
  - {pulses: 0, from: 1 s}
  - {replay: identical}
