format: 1
name: The watchdog cuts a train short while the loop hangs on the disk
experiment: rigs/stimjim.yaml
set:
  - "stale_after=1 s"
  - "rules.1.train={pulses: 100, rate: 20 Hz}"
  - "stimulators.stim.limits={train: 5 s, reason: the train must outlast the watchdog}"
duration: 3.5 s
time: real
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 200 ms}
events:
  - {at: 800 ms, do: stall-disk, for: 2200 ms}
expect:
  - {pulses: at least 10, from: 800 ms}
  - {fault: watchdog}
  - {pulses: 0, from: 2.5 s}
