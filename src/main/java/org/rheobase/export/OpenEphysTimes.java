package org.rheobase.export;

/** The sample numbers and timestamps of one folder. Readers place samples by the nominal rate, so these do too. */
final class OpenEphysTimes {
    private final Npy numbers;
    private final Npy seconds;
    private final double rateHz;

    OpenEphysTimes(Destination out, String folder, double rateHz) {
        numbers = new Npy(out.bytes(OpenEphys.RECORDING + folder + "sample_numbers.npy"), "<i8");
        seconds = new Npy(out.bytes(OpenEphys.RECORDING + folder + "timestamps.npy"), "<f8");
        this.rateHz = rateHz;
    }

    void add(long sample) {
        numbers.next().putLong(sample);
        seconds.next().putDouble((double) sample / rateHz);
    }

    void finish() {
        numbers.finish();
        seconds.finish();
    }
}
