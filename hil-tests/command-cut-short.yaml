# A StimJim reads a bare T as an order to play slot 0.
format: 1
name: A command that is cut short plays nothing, even once the next one ends its line
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: cut-command, device: stim, keep: 1}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: did not answer}
  - {pulses: 0, from: 1 s}
