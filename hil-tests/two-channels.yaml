format: 1
name: Two channels of one device each get their own pulse, and a fault on one stops both
experiment: rigs/two-channels.yaml
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, width: 40 ms, from: 50 ms}
events:
  - {at: 1 s, do: open-lead, device: left}
expect:
  - {pulses: 10, device: left, to: 1 s}
  - {pulses: 9-10, device: right, to: 1 s}
  - {charge: 4.9-5 nC, device: left, to: 1 s}
  - {charge: 19.9-20 nC, device: right}
  - {fault: left measured}
  - {pulses: 0, from: 1.07 s}
  - {replay: identical}
