# Backyard Brains Neuron SpikerBox.
format: 1
device: spikerbox
title: Neuron SpikerBox
usb: "0403:6015"
baud: 222222
identity: NEURONSS
commands: plain

# By the number of channels; the first is the default.
rates: {1: 10 kHz}
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 10
