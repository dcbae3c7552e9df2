format: 1
name: Stimulation ends when the run's dose is used up
experiment: rigs/stimjim.yaml
set:
  - "stimulators.stim.limits.total_charge=52 nC"
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {pulses: 10}
  - {fault: total_charge}
