format: 1
name: An amplifier's greeting does not make a Pulse Pal play
experiment: rigs/pulsepal.yaml
duration: 1 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: start-up, do: swap-ports, device: eeg, with: stim}
expect:
  - {refused: ports may be swapped}
  - {pulses: 0}
