# The one command that was on its way cannot be called back.
format: 1
name: Commands that arrive late do not pile up
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: delay-writes, device: stim, for: 1500 ms}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: did not answer}
  - {pulses: at most 1, from: 1 s}
