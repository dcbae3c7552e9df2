format: 1
name: A fault cuts a Pulse Pal's train short
experiment: rigs/pulsepal.yaml
set:
  - "rules.1.train={pulses: 41, rate: 50 Hz}"
duration: 3 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 710 ms, do: unplug, device: eeg}
expect:
  - {pulses: 11}
  - {fault: has gone}
