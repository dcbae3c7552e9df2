format: 1
name: An isolator's dials are held to the limits
experiment: rigs/isolator.yaml
set:
  - "stimulators.stim.dials={amplitude: -2 mA, width: 200 us}"
duration: 1 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {refused: charge per phase}
  - {pulses: 0}
