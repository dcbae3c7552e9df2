# The format as first written. The values came from a simulation.
format: 1
kind: threshold
id: t
date: 2026-12-21
pulse:
  amplitude: -93.19 uA
  width: 100 us
  gap: 0 s
  phase_ratio: 1.000
recruited: 0 %
stimulator: stim
fit:
  method: staircase
  signal: evoked
  response: 96 uV
  n_trials: 60
  interval: 92.68 uA to 93.7 uA
source:
  file: 20261221-070314-calibration/journal.bin
  sha256: 95dc8e43b83c368432b57fcf5296fad4dde5e2436ca3adfee1f9803d84820d70
