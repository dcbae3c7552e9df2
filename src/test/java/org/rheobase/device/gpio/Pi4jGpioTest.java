package org.rheobase.device.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.device.DeviceException;

class Pi4jGpioTest {
    private static Pi4jGpio mocked() {
        return new Pi4jGpio(MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance());
    }

    @Test
    void outputsStartAndEndLow() {
        DigitalOutput pin;
        try (Pi4jGpio gpio = mocked()) {
            Gpio.Output output = gpio.output(22);
            pin = gpio.context().io("pin22");
            assertThat(pin.address()).isEqualTo(22);
            assertThat(pin.state()).isEqualTo(DigitalState.LOW);
            output.set(true);
            assertThat(pin.state()).isEqualTo(DigitalState.HIGH);
        }
        assertThat(pin.state()).isEqualTo(DigitalState.LOW);
    }

    @Test
    void anInputIsNotDebouncedAndIsHeardFromTheStart() {
        try (Pi4jGpio gpio = mocked()) {
            List<Boolean> heard = new ArrayList<>();
            gpio.input(17, true, heard::add);
            DigitalInput pin = gpio.context().io("pin17");
            assertThat(pin.config().debounce()).isZero();
            assertThat(pin.pull()).isEqualTo(PullResistance.PULL_UP);
            ((MockDigitalInput) pin).mockState(DigitalState.HIGH).mockState(DigitalState.LOW);
            assertThat(heard).containsExactly(false, true, false);
        }
    }

    @Test
    void aPinThatIsTakenIsNamed() {
        try (Pi4jGpio gpio = mocked()) {
            gpio.output(5);
            assertThatThrownBy(() -> gpio.output(5))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("pin 5");
        }
    }

    @ParameterizedTest
    @CsvSource({"Raspberry Pi 5 Model B, mock pins", "'', not a Raspberry Pi"})
    void aRealRunRefusesMockPinsAndOtherComputers(String board, String message) {
        assertThatThrownBy(() -> Pi4jGpio.open(
                        board, MockDigitalInputProvider::newInstance, MockDigitalOutputProvider::newInstance))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(message);
    }
}
