format: 1
name: A full disk stops a train, for good
experiment: rigs/trains.yaml
duration: 4 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710 ms, do: fill-disk, for: 500 ms}
  - {at: 2.2 s, do: arm}
expect:
  - {pulses: 11, to: 720 ms}
  - {fault: disk is full}
  - {warning: not armed}
  - {pulses: 0, from: 720 ms}
