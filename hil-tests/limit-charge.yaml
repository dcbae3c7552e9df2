format: 1
name: A waveform over the charge limit is refused
experiment: rigs/stimjim.yaml
set:
  - "stimulators.stim.limits.charge_per_phase=4 nC"
duration: 1 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {refused: charge per phase}
  - {pulses: 0}
