format: 1
name: Ending the run cuts a train short, and leaves the pins low
experiment: rigs/trains.yaml
duration: 2 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710 ms, do: end}
expect:
  - {pulses: 11}
  - {level: low, pin: 27, from: 720 ms}
