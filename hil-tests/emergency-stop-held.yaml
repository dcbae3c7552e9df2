format: 1
name: An emergency stop that is held at start-up keeps the run disarmed
experiment: rigs/trains.yaml
duration: 4 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: start-up, do: emergency-stop, for: 2 s}
  - {at: 1.5 s, do: arm}
  - {at: 2.2 s, do: arm}
expect:
  - {fault: emergency stop, to: 10 ms}
  - {warning: not armed, from: 1.5 s, to: 1.6 s}
  - {pulses: 0, to: 2.2 s}
  - {level: low, pin: 27, to: 2.2 s}
  - {pulses: 41, from: 2.2 s}
