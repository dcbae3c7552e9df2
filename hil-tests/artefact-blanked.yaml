# artefact-unblanked.yaml shows that it would, without blanking.
format: 1
name: An artefact does not trigger the next pulse
experiment: rigs/stimjim.yaml
set:
  - "rules.1.refractory=1 ms"
  - "rules.1.repeat=true"
duration: 3 s
input:
  eeg: {steps: 1 Hz, size: 2000 uV, width: 4 ms, from: 500 ms}
events:
  - {at: 0 s, do: artefact, device: eeg, size: 5 mV, width: 8 ms}
expect:
  - {pulses: 3}
