format: 1
name: After a fault only the operator restarts stimulation, and not at once
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: go-silent, device: eeg, for: 400 ms}
  - {at: 1.6 s, do: arm}
  - {at: 3 s, do: arm}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: stale}
  - {warning: not armed, to: 1.7 s}
  - {pulses: 0, from: 1 s, to: 3 s}
  - {pulses: 10, from: 3 s}
  - {replay: identical}
