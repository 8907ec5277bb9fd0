package dev.weir.distributions;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsTest {
    private static Arrivals arrivals(String text) {
        Parameter<Arrivals> parameter = Parameter.anyArrivals("arrivals", "Arrivals")
                .help("Any pattern.")
                .defaultValue("1")
                .build();
        return Studies.engine().catalog().parse(parameter, text);
    }

    @Test
    void periodicArrivalsComeSinglyByDefault() {
        assertThat(arrivals("periodic(every=2)").cycle()).isEqualTo(new Arrivals.Cycle(2, 1, 0));
    }

    @Test
    void aBurstMayFillItsPeriodExactly() {
        assertClose(
                "spacing",
                arrivals("periodic(every=0.3,burst=4,spacing=0.1)").cycle().spacing(),
                0.1,
                1e-15);
    }

    @Test
    void renewalArrivalsKeepTheirGap() {
        assertClose(
                "second moment",
                arrivals("renewal(gap=gamma(mean=2,cv=3))").gap().secondMoment(),
                40);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "periodic(every=1,burst=12,spacing=0.1) | arrivals.spacing",
                "periodic(every=0) | arrivals.every",
                "periodic(burst=0) | arrivals.burst",
                "renewal(gap=0) | arrivals.gap",
                "renewal(gap=1e-200) | arrivals.gap",
                "renewal(gap=1e-320) | arrivals.gap",
                "renewal(gap=uniform(min=0,max=1e-320)) | arrivals.gap.max",
                "renewal(gap=empirical(1e-320:1,0:1)) | arrivals.gap.values"
            })
    void whatCannotBeComputedIsRefusedOnItsField(String text, String field) {
        assertThatThrownBy(() -> arrivals(text))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(refusal.errors().get(0).field()).startsWith(field));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1e-300 | 1e-300",
                "uniform(min=0,max=1e-200) | 5e-201",
                "uniform(min=1e-320,max=1) | 0.5",
                "empirical(1e-320:1,1:1) | 0.5"
            })
    void extremeTimesThatCanBeComputedAreTaken(String text, double mean) {
        assertThat(Studies.time(text).mean()).isEqualTo(mean);
    }
}
