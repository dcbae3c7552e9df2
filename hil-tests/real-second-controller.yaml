format: 1
name: A second controller cannot open a port that is in use
experiment: rigs/stimjim.yaml
set:
  - "stale_after=1 s"
duration: 1.5 s
time: real
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 500 ms, do: second-controller, device: stim}
expect:
  - {pulses: at least 3, from: 600 ms}
  - {charge: 4.9-5 nC}
  - {replay: identical}
