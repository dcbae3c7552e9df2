# Backyard Brains Neuron SpikerBox Pro MFi.
# The vendor's guide says 10 kHz and its software assumes 20 kHz, so the rate is measured at connection.
format: 1
device: spikerbox
title: Neuron SpikerBox Pro MFi
usb: "2E73:0009"
baud: [222222, 500000]
identity: NRNSBPRO
commands: pro

# By the number of channels; the first is the default.
rates: {2: 10 kHz, 3: 10 kHz}
measure_rate: true
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 14
