format: 1
name: A run does not start on a port that another controller holds
experiment: rigs/stimjim.yaml
duration: 1 s
time: real
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: start-up, do: second-controller, device: stim}
expect:
  - {refused: is busy}
  - {pulses: 0}
