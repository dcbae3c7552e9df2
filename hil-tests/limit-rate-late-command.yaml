format: 1
name: A command that arrives late counts towards the rate limit from when it arrived
experiment: rigs/stimjim.yaml
set:
  - "stimulators.stim.limits.rate=4 Hz"
duration: 3 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 0 s, do: delay-writes, device: stim, for: 600 ms}
expect:
  - {pulses: 4, from: 600 ms, to: 1600 ms}
