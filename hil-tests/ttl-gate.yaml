format: 1
name: A rule acts only while its gate input is high
experiment: rigs/ttl.yaml
duration: 3 s
events:
  - {at: 1 s, do: raise-pin, pin: 6, for: 1 s}
  - {at: 50 ms, do: raise-pin, pin: 5, for: 5 ms, every: 100 ms, times: 29}
expect:
  - {pulses: 0, to: 1 s}
  - {pulses: 10, from: 1 s, to: 2 s}
  - {pulses: 0, from: 2 s}
