format: 1
name: A rule that asks too often is held to the rate limit
experiment: rigs/stimjim.yaml
set:
  - "stimulators.stim.limits.rate=4 Hz"
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
expect:
  - {pulses: 12}
