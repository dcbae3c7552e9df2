# A StimJim reads back only the current, which a short does not change. So this is no fault.
format: 1
name: A current source drives no more charge into a shorted lead
experiment: rigs/stimjim.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: short-lead, device: stim}
expect:
  - {pulses: 10, to: 1 s}
  - {charge: 4.9-5 nC, from: 1 s}
