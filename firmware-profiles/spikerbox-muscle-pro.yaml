# Backyard Brains Muscle SpikerBox Pro.
# The serial model. Those from before 2023 (2E73:0002) are USB HID devices, which are not supported.
format: 1
device: spikerbox
title: Muscle SpikerBox Pro
usb: "2E73:0006"
baud: [222222, 500000]
identity: MSBPCDC
commands: pro

# By the number of channels; the first is the default.
rates: {2: 10 kHz, 3: 5 kHz, 4: 5 kHz}
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 10
