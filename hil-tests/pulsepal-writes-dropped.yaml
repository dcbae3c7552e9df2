format: 1
name: A Pulse Pal that hears nothing raises the alarm
experiment: rigs/pulsepal.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: drop-writes, device: stim}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: did not answer}
  - {fault: did not confirm the stop}
  - {pulses: 0, from: 1 s}
