format: 1
name: A clock that is 1 % fast does not hide a silent amplifier
experiment: rigs/stimjim.yaml
duration: 61 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 0 s, do: drift, device: eeg, by: 1 %}
  - {at: 60 s, do: go-silent, device: eeg}
expect:
  - {pulses: 600}
  - {latency: 0-7 ms}
  - {fault: stale, from: 60.18 s, to: 60.22 s}
