# The Cyton's packets have no checksum, so a flipped bit, or bytes that shift a sample into the
# footer's place, can give one huge sample. Without the hold, this fails.
format: 1
name: With no checksum, a hold keeps noise on the line from looking like an event
experiment: rigs/stimjim.yaml
set:
  - "rules.1.hold=12 ms"
duration: 10 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms, to: 1 s, noise: 50 uV}
events:
  - {at: 1 s, do: flip-bits, device: eeg, share: 2 %}
  - {at: 1 s, do: insert-bytes, device: eeg, share: 5 %}
expect:
  - {pulses: 10, to: 1 s}
  - {pulses: 0, from: 1 s}
