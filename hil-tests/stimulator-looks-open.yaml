format: 1
name: A stimulator that is dead but still looks open raises the alarm
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: go-silent, device: stim}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: did not answer, to: 2.1 s}
  - {fault: did not confirm the stop}
  - {pulses: 0, from: 1 s}
