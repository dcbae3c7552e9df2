# AN EXAMPLE, NOT A MEASUREMENT: about the threshold of the simulated nerve in examples/calibration.yaml.
# Make your own with: rheobase calibrate threshold EXP.yaml --signal NAME --up-to -300uA --arm --out my-nerve.yaml
format: 1
kind: threshold
id: example-threshold
example: true
date: 2026-12-21
pulse: {amplitude: -93 uA, width: 100 us}
recruited: 0 %
