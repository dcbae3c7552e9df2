format: 1
name: An emergency stop that opens for 200 us latches
experiment: rigs/trains.yaml
duration: 3 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710.3 ms, do: emergency-stop, for: 200 us}
expect:
  - {pulses: 11, to: 713 ms}
  - {fault: emergency stop}
  - {pulses: 0, from: 713 ms}
