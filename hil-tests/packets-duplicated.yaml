format: 1
name: Packets that come twice count once
experiment: rigs/stimjim.yaml
duration: 5 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: duplicate-packets, device: eeg, share: 20 %}
expect:
  - {pulses: 50}
  - {latency: 0-10 ms}
  - {frames: 1245-1251, device: eeg}
  - {gaps: 0, device: eeg}
