format: 1
name: The emergency stop cuts a train short, and releasing it starts nothing
experiment: rigs/trains.yaml
duration: 4 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710 ms, do: emergency-stop, for: 500 ms}
expect:
  - {pulses: 11, to: 712 ms}
  - {fault: emergency stop, from: 710 ms, to: 712 ms}
  - {pulses: 0, from: 712 ms}
  - {edges: at least 6, pin: 27, to: 712 ms}
  - {edges: 0, pin: 27, from: 712 ms}
  - {replay: identical}
