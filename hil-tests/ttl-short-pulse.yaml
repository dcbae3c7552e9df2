format: 1
name: Each TTL pulse of 50 us is an event
experiment: rigs/ttl.yaml
duration: 2 s
events:
  - {at: 0 s, do: raise-pin, pin: 6}
  - {at: 100.3 ms, do: raise-pin, pin: 5, for: 50 us, every: 100.07 ms, times: 15}
expect:
  - {pulses: 15}
  - {replay: identical}
