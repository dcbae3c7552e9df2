# The format as first written. The values came from a simulation.
format: 1
kind: stimulator
id: s
date: 2026-12-21
device: stimjim
channel: 0
current:
  gain: 106.88 %
  offset: 5.919 uA
voltage:
  gain: 97.99 %
  offset: 0 V
compliance: 9 V
valid:
  phase_width: 20 us to 2.5 ms
  current: 817 uA
  voltage: 8.235 V
fit:
  method: read-back
  load: 10 kohm
  current:
    gain_doubt: 0.05 %
    imbalance: 0.18 %
    n_pulses: 31
    nonlinearity: 0.16 %
  voltage:
    gain_doubt: 0.00 %
    imbalance: 0.00 %
    n_pulses: 32
    nonlinearity: 0.02 %
source:
  file: 20261221-070307-calibration/journal.bin
  sha256: 40638067d00668d6d9fe537f8947a693573e2b92ed195ea775b757f7bbfa23ed
