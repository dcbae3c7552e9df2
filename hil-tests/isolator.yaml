format: 1
name: An isolator gets one edge a step, and none after the emergency stop
experiment: rigs/isolator.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: emergency-stop}
expect:
  - {pulses: 10, to: 1 s}
  - {charge: 4.9-5.1 nC}
  - {fault: emergency stop}
  - {pulses: 0, from: 1 s}
  - {edges: 10, pin: 24}
  - {level: low, pin: 24, from: 1 s}
  - {replay: identical}
