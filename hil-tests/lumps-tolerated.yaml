format: 1
name: Lumps that the experiment allows are recorded whole, and cause no burst
experiment: rigs/stimjim.yaml
set:
  - "stale_after=1 s"
duration: 5 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: lumps, device: eeg, lump: 500 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 4-8, from: 1 s}
  - {gaps: 0, device: eeg}
  - {frames: at least 1100, device: eeg}
