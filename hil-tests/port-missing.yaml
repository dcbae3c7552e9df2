format: 1
name: A stimulator that is not plugged in is refused
experiment: rigs/stimjim.yaml
duration: 1 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: start-up, do: unplug, device: stim}
expect:
  - {refused: unplugged}
  - {pulses: 0}
