format: 1
name: A board's checksum keeps every kind of damage from looking like an event
experiment: rigs/stimjim.yaml
set:
  - "sources.eeg={device: board, model: board-binary, port: /dev/ttyACM1, blanking: 5 ms}"
duration: 10 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms, to: 1 s, noise: 50 uV}
events:
  - {at: 1 s, do: flip-bits, device: eeg, share: 5 %}
  - {at: 1 s, do: lose-bytes, device: eeg, share: 5 %}
  - {at: 1 s, do: insert-bytes, device: eeg, share: 5 %}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s}
  - {gaps: at least 500, device: eeg}
