format: 1
name: An unplugged amplifier stops stimulation, and is recorded again when it is back
experiment: rigs/stimjim.yaml
duration: 6 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: unplug, device: eeg, for: 1500 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: has gone, from: 1 s, to: 1.01 s}
  - {pulses: 0, from: 1 s}
  - {gaps: 1, device: eeg}
  - {frames: at least 700, device: eeg}
  - {replay: identical}
