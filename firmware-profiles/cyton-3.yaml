# OpenBCI Cyton, with or without the Daisy module, through its USB dongle. Board firmware 3.x.
format: 1
device: cyton
title: OpenBCI Cyton
usb: "0403:6015"
baud: 115200
identity: OpenBCI V3
firmware: v3.

rate: 250 Hz                    # packets; with the Daisy a frame takes two
full_scale: 4.5 V               # at a gain of 1, in 24 bits
gains: [1, 2, 4, 6, 8, 12, 24]  # in the order of their codes
blanking: 20 ms                 # 12 ms for the converter's filter to settle, and an estimated 8 ms of radio and USB

# 33 bytes: header, counter, 8 samples of 3 bytes (high byte first), 6 auxiliary bytes, footer.
frame: {header: A0, footer: C0, digital_footer: C1}
