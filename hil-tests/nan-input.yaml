format: 1
name: NaN is no event, and nor is the first value after it
experiment: rigs/file.yaml
duration: 1.9 s
expect:
  - {pulses: 2, to: 500 ms}
  - {pulses: 0, from: 500 ms, to: 1.7 s}
  - {pulses: 1, from: 1.7 s}
  - {replay: identical}
