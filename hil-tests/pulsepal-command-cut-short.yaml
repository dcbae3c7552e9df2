format: 1
name: A Pulse Pal plays nothing from half a command
experiment: rigs/pulsepal.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: cut-command, device: stim, keep: 2}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: stim}
  - {pulses: 0, from: 1 s}
