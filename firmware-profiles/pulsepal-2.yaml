# Sanworks Pulse Pal 2. Firmware 22 also runs on the Pulse Pal 3, whose tick may differ, so it is not listed.
format: 1
device: pulsepal
title: Pulse Pal 2
usb: "2341:003E"
baud: 115200                    # nominal; never 1200, which erases the board
firmware: [20, 21]

largest: 9.995 V
train_delay: 1 ms               # before every train, so that a stop just after a trigger puts out nothing
link_jitter: 1 ms               # how much later than the next one a command may reach the device
