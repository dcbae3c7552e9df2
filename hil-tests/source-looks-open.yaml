format: 1
name: A port that is dead but still looks open stops a train
experiment: rigs/trains.yaml
duration: 8 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 700 ms, do: go-silent, device: eeg, for: 3500 ms}
expect:
  - {pulses: at least 15, to: 900 ms}
  - {fault: stale, from: 880 ms, to: 920 ms}
  - {pulses: 0, from: 920 ms}
  - {frames: at least 400, device: eeg}
  - {gaps: 1, device: eeg}
