format: 1
kind: electrode
id: sample
date: 2026-01-08
material: platinum
area: 1mm2
resting_potential: 100 mV
circuit:
  rs: 2 kohm
  cdl: 100 nF
  rct: undetermined
margin: 11 %
valid:
  phase_width: 50 us to 200 us
  current: 0 A to 110 uA
fit:
  method: pulse
  rel_rms: 0.0012
  n_points: 191
  rct_at_least: 1.2 Mohm
  baseline: -20 mV
source:
  file: scope.csv
  sha256: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad
history:
- date: 2026-01-01
  circuit:
    rs: 1 kohm
    cdl: 100 nF
    rct: 50 kohm
  margin: 12 %
  valid:
    phase_width: 100 us to 400 us
    current: 0 A to 50 uA
  fit:
    method: spectrum
    rel_rms: 0.0040
    n_points: 13
