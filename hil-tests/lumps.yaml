format: 1
name: Data in half-second lumps is too old to act on
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: lumps, device: eeg, lump: 500 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: stale, to: 1.25 s}
  - {pulses: 0, from: 1 s}
  - {frames: at least 850, device: eeg}
