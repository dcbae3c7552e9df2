format: 1
name: Disarming cuts a train short without a fault
experiment: rigs/trains.yaml
duration: 4 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710 ms, do: disarm}
  - {at: 2 s, do: arm}
expect:
  - {pulses: 11, to: 720 ms}
  - {pulses: 0, from: 720 ms, to: 2 s}
  - {pulses: 41, from: 2 s}
  - {edges: 0, pin: 27, from: 720 ms, to: 2 s}
