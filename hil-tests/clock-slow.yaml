# By the end the clock is 600 ms behind, which is three times stale_after.
format: 1
name: A clock that is 1 % slow never makes the data seem stale
experiment: rigs/stimjim.yaml
duration: 60 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 0 s, do: drift, device: eeg, by: -1 %}
expect:
  - {pulses: 600}
  - {latency: 0-7 ms}
  - {gaps: 0, device: eeg}
